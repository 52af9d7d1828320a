#include "call/alleles/other_allele.hpp"

#include <algorithm>
#include <vector>

#include "call/alleles/parameters.hpp"
#include "call/genotype/genotype.hpp"

namespace rescaf::call {
namespace {

/// `is_known` says that no copy has the reference, whatever the scores suggest.
void mark_if_other_allele(Variant& variant, const Variant& other, bool is_known) {
  const std::vector<AlleleScore> theirs = best_per_molecule(other.allele_scores);
  const auto odds_for_other = [&](const AlleleScore& score) {
    const AlleleScore* const same = score_of_molecule(score.molecule, theirs);
    return same != nullptr ? same->log_odds : 0;
  };
  double with_other = 0;
  double with_neither = 0;
  for (const AlleleScore& score : informative_scores(variant)) {
    with_other += score.log_odds < 0 && odds_for_other(score) > 0 ? 1 : 0;
    with_neither += score.log_odds < 0 && odds_for_other(score) < 0 ? 1 : 0;
  }
  if (!variant.genotype || variant.genotype->has_other_allele ||
      (!is_known &&
       with_other <= params::min_other_allele_fraction * (with_other + with_neither))) {
    return;
  }
  variant.genotype->has_other_allele = true;
  for (AlleleScore& score : variant.allele_scores) {
    score.has_other_allele =
        score.has_other_allele || (score.log_odds < 0 && odds_for_other(score) > 0);
  }
  count_molecules(variant);
}

}  // namespace

void mark_other_alleles(IndelLocus& locus) {
  std::vector<Variant>& calls = locus.calls;
  const bool is_known = locus.lacks_reference && calls.size() == 2 &&
                        std::ranges::all_of(calls, [](const Variant& call) {
                          return call.genotype.value_or(Genotype{}).copies == 1;
                        });
  const auto is_allele = [](const Variant& call) {
    return call.changes_length() && !call.keeps_reference && call.is_confident();
  };
  for (Variant& call : calls) {
    for (const Variant& other : calls) {
      if (&call != &other && is_allele(call) && is_allele(other)) {
        mark_if_other_allele(call, other, is_known);
      }
    }
  }
}

}  // namespace rescaf::call
