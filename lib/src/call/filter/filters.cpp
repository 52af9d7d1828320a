#include "call/filter/filters.hpp"

#include <algorithm>
#include <iterator>

#include "call/candidates/tandem_arrays.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/filter/competitors.hpp"
#include "call/filter/depth_check.hpp"
#include "call/filter/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

bool has_no_evidence(const Variant& variant) {
  return variant.log_odds <= params::min_candidate_log_odds;
}

/// A small indel that few of its supporters have as a signature comes from labels that were paired
/// with the wrong sites. If the mean length there does differ, that is another candidate, with the
/// right size.
bool is_mispaired(const Variant& variant) {
  const auto signatures = static_cast<double>(variant.consensus.signatures);
  return variant.is_indel() && variant.size < params::max_mispaired && signatures > 0 &&
         signatures <
             params::min_signature_support_fraction * static_cast<double>(variant.alt_count);
}

}  // namespace

void filter_candidates(std::vector<Variant>& variants, const Genome& genome,
                       const CopyNumber* copies, const Regenotype& regenotype,
                       DroppedCandidates& dropped) {
  // Each candidate on its own comes first, so that no false one takes molecules from a true one.
  dropped.take_if(variants, Filter::one_breakpoint, std::mem_fn(&Variant::lacks_second_breakpoint));
  dropped.take_if(variants, Filter::no_evidence, has_no_evidence);
  dropped.take_if(variants, Filter::mispaired, is_mispaired);

  std::vector<Variant> known_indels;
  std::ranges::copy_if(variants, std::back_inserter(known_indels), [](const Variant& variant) {
    return variant.is_indel() && variant.consensus.signatures > 0 && variant.is_confident();
  });

  // Two indels that both stay give up each other's molecules, which may leave one with too few.
  resolve_competitors(variants, genome, regenotype, dropped);
  dropped.take_if(variants, Filter::outcompeted, has_no_evidence);

  // These need one candidate for each allele, and the last needs the final set of junctions.
  split_adjacent_indels(variants, known_indels, genome, regenotype, dropped);
  merge_within_arrays(variants, genome, regenotype, dropped);
  check_against_depth(variants, copies, genome, regenotype);

  // Those three have scored some calls anew.
  dropped.take_if(variants, Filter::no_evidence, has_no_evidence);
}

std::vector<Filter> failed_filters(const Variant& variant, double quality) {
  std::vector<Filter> failed;
  if (!variant.is_confident()) {
    failed.push_back(Filter::weak_evidence);
  } else if (quality <= params::max_low_quality) {
    failed.push_back(Filter::low_quality);
  }
  if (variant.confident_fraction < params::min_confident_fraction) {
    failed.push_back(Filter::low_mapq);
  }
  if (variant.genotype && (variant.alt_count < params::min_support ||
                           variant.alt_count + variant.ref_count < params::min_depth)) {
    failed.push_back(Filter::low_depth);
  }
  return failed;
}

}  // namespace rescaf::call
