#include "call/candidates/propose.hpp"

#include <algorithm>
#include <iterator>

#include "call/candidates/classify.hpp"
#include "call/candidates/inversions.hpp"
#include "call/candidates/tandem_arrays.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

bool is_too_small(const Variant& variant) {
  return variant.is_indel() && variant.size < params::min_size;
}

}  // namespace

std::vector<Variant> propose_candidates(Discoveries& found, const SharedError& shared,
                                        const Genome& genome, DroppedCandidates& dropped) {
  for (auto& [consensus, reason] : found.dropped) {
    const auto classify = consensus.junction.is_same_strand() ? classify_same_strand : as_breakend;
    dropped.add(classify(std::move(consensus), genome), reason);
  }
  const auto switching = std::ranges::stable_partition(
      found.junctions,
      [](const ConsensusJunction& consensus) { return consensus.junction.is_same_strand(); });
  std::vector<Variant> variants = classify_strand_switches(switching, genome);
  for (ConsensusJunction& consensus : std::span(found.junctions.begin(), switching.begin())) {
    variants.push_back(classify_same_strand(std::move(consensus), genome));
  }
  dropped.take_if(variants, Filter::too_small, is_too_small);
  for (auto& [consensus, test] : found.small_indels) {
    Variant indel = as_indel(std::move(consensus), genome);
    indel.max_log_odds = test.log_odds(shared, genome.resolution());
    if (indel.max_log_odds > params::min_candidate_log_odds) {
      variants.push_back(std::move(indel));
    } else {
      dropped.add(std::move(indel), Filter::no_evidence);
    }
  }
  std::vector<Variant> inversions = inversions_between(variants, genome);
  // Where two indels cancel and hide no inversion, nothing is left to propose.
  std::erase_if(inversions, is_too_small);
  std::ranges::move(inversions, std::back_inserter(variants));
  for (Variant& variant : variants) {
    widen_to_array(variant, genome);
  }
  return variants;
}

}  // namespace rescaf::call
