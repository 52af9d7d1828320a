#include "optical/map_likelihood.hpp"

#include <algorithm>
#include <array>

#include "optical/contest.hpp"
#include "optical/diagonals.hpp"
#include "optical/engine.hpp"
#include "support/log_sum.hpp"

namespace rescaf {

double log_likelihood(const Molecule& molecule, const Marks& stretch, const RunRates& rates) {
  static thread_local Query query;
  static thread_local Contest contest;
  // The random molecule must be the same for every map, so its density is this one's own.
  const double length =
      std::max(molecule.length, molecule.labels.empty() ? 0 : molecule.labels.back());
  query.assign(molecule, rates.usual.model,
               (length + tuned::usual_interval) / static_cast<double>(molecule.labels.size() + 1));
  if (query.size() < min_labels || stretch.count() == 0) {
    return 0;
  }
  const Scene scene{&query, &stretch, &rates};
  const Tile whole{{0, query.size()}, {0, query.size()}, std::nullopt, std::nullopt};
  const Odds odds(scene, whole, {}, 1);
  contest.prepare(scene, {});
  contest.begin(whole, odds);
  contest.enter(all_diagonals(scene, whole.labels, 1));
  contest.weigh_for(tuned::least_chain_odds);
  if (!contest.places().empty()) {
    contest.enter_copies_of(odds.best(contest.places()));
  }
  double sum = 0;
  for (const WeighedChain& place : contest.places()) {
    sum = log_sum(sum, place.chain.score);
  }
  return sum;
}

double log_likelihood(const Molecule& molecule, const ReferenceMap& stretch,
                      const ErrorModel& model) {
  check_errors(all_known(model));
  return log_likelihood(molecule, Marks(std::array{stretch}, model.resolution), RunRates(model));
}

}  // namespace rescaf
