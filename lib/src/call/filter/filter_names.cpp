#include "call/filter/filter_names.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <vector>

#include "call/filter/parameters.hpp"
#include "call/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {

std::span<const FilterName> filter_names() {
  static const std::vector<FilterName> names{
      {Filter::weak_evidence, "WeakEvidence", "There may be no change at all"},
      {Filter::low_mapq, "LowMapq",
       fmt::format("Most of its molecules have a mapq under {}, or fit only one side",
                   confident_mapq)},
      {Filter::low_depth, "LowDepth",
       fmt::format("Under {} molecules have the allele, or under {} have either",
                   params::min_support, params::min_depth)},
      {Filter::reference_gap, "RefGap",
       "A break may lie in a gap of the reference, or at the end of a contig"},
      {Filter::excluded, "Excluded", "A break may lie in a region of --exclude"},
      {Filter::low_quality, "LowQual",
       "There is a change, but its type or size is as likely wrong as right"},
      {Filter::few_signatures, "FewSignatures", "Too few molecules show this junction"},
      {Filter::shifted, "Shifted", "A junction of the same size with more molecules lies nearby"},
      {Filter::remeasured, "Remeasured",
       "Too small to size from single molecules; a test of the mean length took its place"},
      {Filter::too_small, "TooSmall",
       fmt::format("It changes the length by under {} bp", params::min_size)},
      {Filter::no_evidence, "NoEvidence", "The molecules are explained better without it"},
      {Filter::one_breakpoint, "OneBreakpoint", "Molecules confirm only one end of this inversion"},
      {Filter::mispaired, "Mispaired",
       "Few of its molecules show this size, as when labels are paired with the wrong sites"},
      {Filter::outcompeted, "Outcompeted",
       "Another candidate at this place explains its molecules better"},
      {Filter::split, "Split", "It is the sum of several indels, which have records of their own"},
      {Filter::merged, "Merged", "It is the same variant as another record in this tandem array"}};
  return names;
}

std::string_view name_of(Filter filter) {
  return std::ranges::find(filter_names(), filter, &FilterName::filter)->name;
}

}  // namespace rescaf::call
