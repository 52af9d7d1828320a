#include "place/molecule_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "maps/parameters.hpp"
#include "place/parameters.hpp"
#include "place/seed/diagonals.hpp"
#include "place/seed/parameters.hpp"
#include "place/split/hidden_inversions.hpp"
#include "place/split/weak_ends.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

/// All parts of a molecule share one stretch, which is worth assuming if it is unusual.
double stretch_of(std::span<const PlacedChain> parts) {
  return parts.empty() || std::abs(parts.front().chain.stretch - 1) < params::rechain_stretch
             ? 1
             : parts.front().chain.stretch;
}

/// The effort without its weakest hits: the threshold rises by `spared` nats.
SeedEffort lessened(SeedEffort effort, double spared) {
  effort.min_log_odds += spared;
  effort.min_seed_log_odds += spared / 2;
  effort.candidates = static_cast<std::size_t>(
      std::ceil(static_cast<double>(effort.candidates) * std::exp(-spared)));
  return effort;
}

std::vector<SeedCandidate> near_neighbours(const SearchInputs& inputs, const LabelWindow& window,
                                           std::span<const PlacedChain> parts) {
  std::vector<SeedCandidate> candidates;
  for (const bool window_is_after : {true, false}) {
    if (const auto number = window_is_after ? window.part_before : window.part_after) {
      const Chain& chain = parts[*number].chain;
      const double at = inputs.resolved_sites->at(pair_towards(chain, window_is_after).site);
      add_diagonals(inputs, {chain.contig, at - params::neighbourhood, at + params::neighbourhood},
                    window.labels, stretch_of(parts), candidates);
    }
  }
  return candidates;
}

}  // namespace

const Chain& MoleculeSearch::best_chain(const PlacementOdds& odds) const {
  return selector_.places()[odds.best(selector_.places())].chain;
}

bool MoleculeSearch::has_place_above(double log_odds, const PlacementOdds& odds) {
  selector_.score_best_chains(log_odds);
  return std::ranges::any_of(selector_.places(), [&](const ScoredChain& place) {
    return odds.log_odds(place.chain) > log_odds;
  });
}

bool MoleculeSearch::is_conclusive(const PlacementOdds& odds) {
  return has_place_above(params::conclusive_log_odds, odds);
}

/// More seeds could only find copies of such a place, and `score_copies` finds those sooner.
bool MoleculeSearch::has_lone_place(double log_odds, const PlacementOdds& odds) {
  return has_place_above(log_odds, odds) &&
         std::ranges::count_if(selector_.places(), [&](const ScoredChain& place) {
           return odds.log_odds(place.chain) > 0;
         }) == 1;
}

bool MoleculeSearch::seed(const LabelWindow& window, const PlacementOdds& odds,
                          const SeedEffort& effort, double stretch) {
  const SeedResult& seeded = seeded_ =
      seeder_.find(inputs_, *index_, {window.labels, stretch}, effort);
  // Once the leading candidates give a conclusive place, the others matter only as its copies.
  const std::span leading = seeded.leading(params::leading_vote_fraction);
  selector_.add_candidates(leading);
  if (rules_.seeding != Seeding::adaptive || !is_conclusive(odds)) {
    selector_.add_candidates(seeded.candidates.subspan(leading.size()));
  }
  return is_conclusive(odds) && seeded.dropped == 0;
}

void MoleculeSearch::seed_adaptively(const LabelWindow& window, const PlacementOdds& odds,
                                     double stretch, const ExpectedScore& expected) {
  if (seed(window, odds, params::quick_effort, stretch) ||
      has_lone_place(params::conclusive_log_odds, odds) ||
      (window.labels.size() >= params::min_labels_for_usual_effort &&
       (seed(window, odds, params::usual_effort, stretch) ||
        has_lone_place(params::lone_place_log_odds, odds)))) {
    return;
  }
  // Labels that should score well have many seeds, and a place that needs high odds has good ones.
  const double for_labels = std::log(std::max(expected.spare / params::margin_of_full_effort, 1.0));
  const double for_odds =
      params::effort_saved_per_nat * std::min(odds.min_log_odds(false), params::far_part_margin);
  const SeedEffort last = lessened(params::thorough_effort, for_labels + for_odds);
  seed(window, odds, last, stretch);
  // Windows overlap by half, so every other one is enough here.
  const bool is_between = (window.labels.first - window.open.first) % params::window_labels != 0;
  if (is_conclusive(odds) || window.has_neighbour() || is_between ||
      expected.spare < params::margin_for_other_stretches + odds.min_log_odds(false)) {
    return;
  }
  if (!has_place_above(params::beyond_chance_log_odds, odds)) {
    for (const double other : params::other_stretches) {
      if (seed(window, odds, lessened(params::other_stretch_effort, for_odds), other)) {
        return;
      }
    }
  }
  // A place at another stretch may have alternatives at that stretch too.
  selector_.score_best_chains(params::beyond_chance_log_odds);
  if (!selector_.places().empty() && odds.log_odds(best_chain(odds)) > 0 &&
      std::abs(best_chain(odds).stretch - 1) > 2 * params::rechain_stretch) {
    seed(window, odds, last, best_chain(odds).stretch);
  }
}

/// Seeds that hit a place also hit its copies. So if several have hit the one place and none has
/// led to another, it has no copy that could compete.
bool MoleculeSearch::is_plainly_unique(const PlacementOdds& odds) {
  if (rules_.seeding != Seeding::adaptive || rules_.finds_weak_copies ||
      seeded_.candidates.empty() ||
      seeded_.candidates.front().seeds < params::min_seeds_of_unique_place) {
    return false;
  }
  selector_.add_candidates(seeded_.leading(params::possible_copy_vote_fraction));
  return is_conclusive(odds) && selector_.places().size() == 1;
}

/// Returns about how many more copies there are than were scored.
double MoleculeSearch::score_copies(const LabelWindow& window, const PlacementOdds& odds) {
  double unchained = 0;
  const bool is_unique = is_plainly_unique(odds);
  if (!is_unique && odds.log_odds(best_chain(odds)) > params::beyond_chance_log_odds) {
    const SeedResult copies = copy_finder_.find(inputs_, *index_, best_chain(odds), window.labels);
    unchained = copies.dropped;
    selector_.add_candidates(copies.candidates);
    selector_.score_best_chains(params::beyond_chance_log_odds);
  }
  // Hits on a tandem copy that lies this close have voted for the place itself.
  selector_.add_copies_of(
      odds.best(selector_.places()),
      is_unique ? params::same_diagonal : std::numeric_limits<double>::infinity());
  return unchained + static_cast<double>(selector_.dropped());
}

std::optional<PlacedChain> MoleculeSearch::search_window(const LabelWindow& window,
                                                         std::span<const PlacedChain> parts,
                                                         const PlacementOdds& odds) {
  const ExpectedScore expected(inputs_, selector_.chainer(), window.labels);
  const double stretch = stretch_of(parts);
  const bool is_easy =
      rules_.seeding == Seeding::adaptive && expected.spare > params::margin_without_exhaustive;
  selector_.begin(window, odds);
  seeded_ = {};
  selector_.add_candidates(near_neighbours(inputs_, window, parts));
  // A few labels beside a part can fit well enough only near it.
  const bool can_fit_anywhere =
      parts.empty() || expected.perfect_score + (2 * params::max_unlabelled_end_score) >
                           inputs_.chance_score() + odds.min_log_odds(false);
  if (rules_.seeding == Seeding::thorough) {
    seed(window, odds, params::thorough_effort, stretch);
  } else if (rules_.seeding == Seeding::adaptive && can_fit_anywhere) {
    seed_adaptively(window, odds, stretch, expected);
  }
  if (rules_.seeding == Seeding::none ||
      (inputs_.resolved_sites->count() <= params::max_exhaustive_sites && !is_easy &&
       can_fit_anywhere && !is_conclusive(odds))) {
    selector_.add_candidates(all_diagonals(inputs_, window.labels, stretch));
  }
  selector_.score_best_chains(odds.min_log_odds(window.has_neighbour()));
  if (selector_.places().empty()) {
    return std::nullopt;
  }
  const double unscored = score_copies(window, odds);
  return odds.best_placement(selector_.places(), unscored);
}

Chain MoleculeSearch::extend_over_all(const Chain& chain) {
  ScoredChain wider = selector_.extend_and_score(chain, {0, query_.size()}, false);
  keep_best_side(wider.chain, query_, wider.unclipped);
  return std::move(wider.chain);
}

std::vector<PlacedChain> MoleculeSearch::run(const Molecule& molecule,
                                             const IndexedReference& reference,
                                             const RunRates& rates, const SearchRules& rules) {
  inputs_ = {&query_, &reference.resolved_sites, &rates};
  index_ = &reference.index;
  rules_ = rules;
  query_.assign(molecule, rates.usual.model, reference.resolved_sites.spacing());
  selector_.prepare(inputs_, rules.selector);
  const double overlooked =
      ExpectedScore(inputs_, selector_.chainer(), {0, query_.size()}).overlooked;
  log_evidence_ = std::log(overlooked);
  std::vector<PlacedChain> parts;
  WeakEnds weak_ends;
  HiddenInversions inversions;
  WindowQueue windows(reference.resolved_sites.count() > 0 ? query_.size() : 0,
                      rules.finds_short_parts ? min_labels : params::window_labels / 2);
  while (const std::optional<LabelWindow> window = windows.next()) {
    const PlacementOdds odds(inputs_, *window, parts, overlooked);
    std::optional<PlacedChain> part = search_window(*window, parts, odds);
    if (!part) {
      continue;
    }
    const double log_found = log_sum(part->log_odds, part->log_alternative_odds);
    log_evidence_ = parts.empty() ? log_sum(log_evidence_, log_found) : log_evidence_;
    if (log_found >= odds.min_log_odds(part->is_near_other) &&
        !weak_ends.keep_out(inputs_, *part)) {
      part->alternatives = odds.alternatives(selector_.places(), rules.alternatives);
      const ScoreProfile& unclipped = selector_.places()[odds.best(selector_.places())].unclipped;
      keep_best_side(part->chain, query_, unclipped);
      inversions.note_low_scores(parts.size(), part->chain, query_, unclipped);
      weak_ends.cut_off(parts.size(), part->chain, query_, unclipped);
      windows.take(query_.on(part->chain.strand, part->chain.labels()), parts.size());
      parts.push_back(std::move(*part));
    }
  }
  weak_ends.restore(parts, query_);
  if (rules.finds_short_parts) {
    inversions.split(inputs_, selector_, parts);
  }
  std::ranges::stable_sort(parts, std::greater{}, &PlacedChain::confidence);
  return parts;
}

}  // namespace rescaf
