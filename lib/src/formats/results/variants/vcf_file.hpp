#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "formats/results/variants/vcf_record.hpp"
#include "io/input_file.hpp"
#include "io/output/output_file.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// The values of SVTYPE, in the order of call::SvType.
inline constexpr auto call_kinds =
    std::to_array<std::string_view>({"DEL", "INS", "DUP", "INV", "BND"});

/// The SVTYPE of a gain or loss that only the depth shows.
inline constexpr std::string_view copy_kind = "CNV";

/// The flag in INFO of a candidate that only `call --all-candidates` writes.
inline constexpr const char* dropped_flag = "DROPPED";

/// An inverted duplication is two pairs of breakends with this flag. The ids of the pair at which
/// the copy meets its original have this after the call's id.
inline constexpr const char* inverted_flag = "INVERTED";
inline constexpr std::string_view foldback_suffix = "_fold";

/// The name of a record's call, which is the same for both mates of a pair of breakends. A record
/// without an id is named by its place.
std::string call_name(std::string_view id, std::string_view contig, Position position,
                      bool is_breakend);

/// A name that VCF allows for a contig: any other character becomes % and its code.
std::string as_vcf_name(std::string_view name);

/// The output, and the indexes that it may get.
std::vector<std::string> vcf_paths(const std::string& path);

/// The text that a plain VCF of this content has.
std::string vcf_as_text(const VcfContent& content);

/// A whole BCF, as VCF.
std::string bcf_as_text(InputFile file);

/// A VCF or, by its ending, a BCF. One that is compressed gets an index, unless it is a stream.
class VcfFile {
 public:
  VcfFile(const std::string& path, int compression_level, Outputs& outputs);

  void write(const VcfContent& content);
  /// Writes a VCF that is text already. Throws UsageError if a BCF was asked for.
  void write_text(std::string_view text, Position longest_contig);

 private:
  bool is_bcf_;
  bool is_compressed_;
  int compression_level_;
  OutputFile* file_;
};

}  // namespace rescaf
