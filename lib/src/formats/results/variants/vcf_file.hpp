#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"
#include "io/output/output_file.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// The values of SVTYPE, in the order of call::Kind.
inline constexpr auto call_kinds =
    std::to_array<std::string_view>({"DEL", "INS", "DUP", "INV", "BND"});

struct VcfText {
  std::string header;
  std::vector<std::string> records;  ///< Sorted, and without line ends.
  Position longest_contig = 0;
};

/// A name that VCF allows for a contig: any other character becomes % and its code.
std::string as_vcf_name(std::string_view name);

/// The output, and the indexes that it may get.
std::vector<std::string> vcf_paths(const std::string& path);

/// A whole BCF, as VCF.
std::string bcf_as_text(InputFile file);

/// A VCF or, by its ending, a BCF. One that is compressed gets an index, unless it is a stream.
class VcfFile {
 public:
  VcfFile(const std::string& path, int compression_level, Outputs& outputs);

  /// htslib reads it, and writes it again.
  void write(VcfText vcf);

 private:
  bool is_bcf_;
  bool is_compressed_;
  int compression_level_;
  OutputFile* file_;
};

}  // namespace rescaf
