#pragma once

#include <htslib/sam.h>

#include <cstdint>
#include <string>
#include <vector>

#include "io/handles.hpp"
#include "rescaf/error_model.hpp"
#include "rescaf/position.hpp"

// The header of the BAM that `place` writes. docs/formats.md describes the format.
namespace rescaf {

using SamHeader = Handle<sam_hdr_t, sam_hdr_destroy>;

struct BamContig {
  bool operator==(const BamContig&) const = default;

  std::string name;  ///< With the characters that SAM forbids percent-encoded.
  Position length = 0;
  bool is_circular = false;
};

/// One run of `place`. Its shards have the same read group.
struct ReadGroup {
  std::string id;
  std::string sample;
  std::uint32_t sites_checksum = 0;
  Position n50 = 0;  ///< Of the first molecules. It tells consensus maps from raw molecules.
  ErrorModel errors;
};

struct BamHeader {
  std::vector<BamContig> contigs;
  std::vector<ReadGroup> groups;
  bool has_scale_changed = false;
  bool has_share_changed = false;
};

/// `file` is the name for errors.
SamHeader encode_header(const BamHeader& header, const std::string& file);

/// Throws Error if another program, or a later format version, wrote any of the read groups.
BamHeader decode_header(sam_hdr_t& header, const std::string& file);

}  // namespace rescaf
