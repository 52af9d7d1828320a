#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/results/variants/vcf_reader.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// What a record of any caller does to the reference. Positions lie between bases, as in BED.
struct VcfAllele {
  std::string_view type;  ///< One of `call_kinds`.
  Position start = 0;
  Position end = 0;
  Position size = 0;  ///< The bases that are inserted, deleted, duplicated or inverted.
  // These are for a breakend, whose `end` lies on `mate_contig`.
  std::string mate_contig = {};  // NOLINT(*-redundant-member-init): GCC wants a default
  bool joins_left = true;        ///< The junction is attached to the sequence before `start`.
  bool mate_joins_left = false;
};

/// The allele of the current record, whether it is symbolic, a breakend or spelt out. Returns
/// nothing if it has several alleles, another type, or no length.
std::optional<VcfAllele> allele_of(const VcfReader& vcf);

/// The whole numbers of a key of INFO. It is empty if the key is absent or has anything else.
std::vector<Position> info_numbers(const VcfReader& vcf, std::string_view key);

}  // namespace rescaf
