#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/output_file.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// A name that VCF allows for a contig: any other character becomes % and its code.
std::string as_vcf_name(std::string_view name);

/// The output, and the indexes that it may get.
std::vector<std::string> vcf_paths(const std::string& path);

/// A VCF or, by its ending, a BCF. One that is compressed gets an index, unless it is a stream.
class VcfFile {
 public:
  VcfFile(const std::string& path, int compression_level, Outputs& outputs);

  /// Both as VCF text, which htslib reads and writes again. The records are sorted.
  void write(std::string header, const std::vector<std::string>& records, Position longest_contig);

 private:
  bool is_bcf_;
  bool is_compressed_;
  int compression_level_;
  OutputFile* file_;
};

}  // namespace rescaf
