#pragma once

#include <vector>

#include "call/copy_number/copy_number.hpp"
#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// Drops, splits, merges and retypes genotyped candidates until each variant has one record.
/// `copies` is null if there is no depth, as for consensus maps.
void filter_candidates(std::vector<Variant>& variants, const Genome& genome,
                       const CopyNumber* copies, const Regenotype& regenotype,
                       DroppedCandidates& dropped);

/// The filters that a remaining call fails by its molecules and its QUAL. `final_calls` adds those
/// that need the reference's sequence or the excluded regions.
std::vector<Filter> failed_filters(const Variant& variant, double quality);

}  // namespace rescaf::call
