#pragma once

#include <htslib/vcf.h>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "io/handles.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

using VcfFlag = std::monostate;
using VcfIntegers = std::vector<std::int64_t>;
using VcfFloats = std::vector<float>;

/// A field of INFO or of a sample. The header must declare its key with this type.
struct VcfField {
  const char* key;
  std::variant<VcfFlag, VcfIntegers, VcfFloats, std::string> value;
};

inline constexpr int missing_allele = -1;
/// These stand for one missing value in a list.
inline constexpr std::int64_t missing_integer = INT64_MIN;
float missing_float();

/// A sample's column. A key that only other samples have is written as missing.
struct VcfSample {
  std::vector<int> genotype;  ///< Unphased.
  std::vector<VcfField> fields;
};

struct VcfRecord {
  std::size_t contig = 0;  ///< An index into `VcfContent::contigs`.
  Position position = 0;   ///< From 1.
  std::string id;
  std::string reference;
  std::string alternative;
  std::optional<double> quality;
  std::vector<std::string> filters;  ///< It passes if there is none.
  std::vector<VcfField> info;
  std::vector<VcfSample> samples;
};

/// Whether INFO has an integer that does not fit the 32 bits of htslib.
bool has_wide_integer(const VcfRecord& record);

struct VcfContent {
  std::vector<std::string> header;  ///< The `##` lines after that of the version.
  std::vector<std::string> contigs;
  std::vector<std::string> samples;
  std::vector<VcfRecord> records;  ///< Sorted by contig and position.
  Position longest_contig = 0;
  const char* version = "VCFv4.2";
};

/// Encodes a VCF's content as htslib's header and records.
class VcfEncoder {
 public:
  /// The content must outlive this. Its functions throw Error if htslib refuses something.
  explicit VcfEncoder(const VcfContent& content);

  [[nodiscard]] bcf_hdr_t* header() const { return header_.get(); }
  /// The result is valid until the next call.
  bcf1_t* encode(const VcfRecord& record);

  [[nodiscard]] std::string header_text() const;
  /// The record's line, with all integers in full.
  std::string text_of(const VcfRecord& record);

 private:
  void add_info(const VcfField& field);
  void add_format(const VcfField& example, std::span<const VcfSample> samples);
  void add_samples(std::span<const VcfSample> samples);

  const VcfContent* content_;
  Handle<bcf_hdr_t, bcf_hdr_destroy> header_;
  Handle<bcf1_t, bcf_destroy> record_;
};

}  // namespace rescaf
