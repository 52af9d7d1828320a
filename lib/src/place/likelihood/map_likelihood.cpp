#include "place/likelihood/map_likelihood.hpp"

#include <algorithm>
#include <array>

#include "maps/parameters.hpp"
#include "place/chain/chain_selector.hpp"
#include "place/parameters.hpp"
#include "place/placement_engine.hpp"
#include "place/seed/diagonals.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {

double log_likelihood(const Molecule& molecule, const ResolvedSites& stretch,
                      const RunRates& rates) {
  static thread_local Query query;
  static thread_local ChainSelector selector;
  // The random molecule must be the same for every map, so its density is this one's own.
  const double length =
      std::max(molecule.length, molecule.labels.empty() ? 0 : molecule.labels.back());
  query.assign(
      molecule, rates.usual.model,
      (length + params::typical_interval) / static_cast<double>(molecule.labels.size() + 1));
  if (query.size() < min_labels || stretch.count() == 0) {
    return 0;
  }
  const SearchInputs inputs{&query, &stretch, &rates};
  const LabelWindow whole{{0, query.size()}, {0, query.size()}, std::nullopt, std::nullopt};
  const PlacementOdds odds(inputs, whole, {}, 1);
  selector.prepare(inputs, {});
  selector.begin(whole, odds);
  selector.add_candidates(all_diagonals(inputs, whole.labels, 1));
  selector.score_best_chains(params::min_chain_log_odds);
  if (!selector.places().empty()) {
    selector.add_copies_of(odds.best(selector.places()));
  }
  double sum = 0;
  for (const ScoredChain& place : selector.places()) {
    sum = log_sum(sum, place.chain.score);
  }
  return sum;
}

double log_likelihood(const Molecule& molecule, const ReferenceMap& stretch,
                      const ErrorModel& model) {
  check_errors(all_known(model));
  return log_likelihood(molecule, ResolvedSites(std::array{stretch}, model.resolution),
                        RunRates(model));
}

}  // namespace rescaf
