#pragma once

#include <limits>
#include <span>
#include <vector>

#include "maps/likelihood/parameters.hpp"
#include "place/likelihood/chain_scorer.hpp"
#include "place/mapq/placement_odds.hpp"

namespace rescaf {

struct SelectionRules {
  /// A chain is scored if it comes near this fraction of the best chain's score.
  double alternative_fraction = 1;
  double end_pair_bonus = params::end_pair_bonus;
};

/// Chains the seed candidates of one window, and scores the best chains with the full likelihood.
/// It keeps one chain for each distinct place.
class ChainSelector {
 public:
  /// Call it once for each molecule.
  void prepare(const SearchInputs& inputs, SelectionRules rules);
  /// Call it once for each window. `odds` must outlive the work on that window.
  void begin(const LabelWindow& window, const PlacementOdds& odds);

  /// Chains the candidates, except those on a diagonal that was seeded before.
  void add_candidates(std::span<const SeedCandidate> candidates);
  /// Scores the chains that come near the best. While no place comes near `log_odds`, those that
  /// cannot reach it are left waiting.
  void score_best_chains(double log_odds);
  /// Scores the other copies of a repeat with the same pairs as `place` has. Tandem copies are
  /// looked for within `max_shift` bp.
  void add_copies_of(std::size_t place, double max_shift = std::numeric_limits<double>::infinity());

  [[nodiscard]] std::span<const ScoredChain> places() const { return places_; }
  /// The number of chains that deserved scoring, but exceeded the cap.
  [[nodiscard]] std::size_t dropped() const { return dropped_; }

  /// Extends a chain through a range of labels on strand 0, and scores it.
  ScoredChain extend_and_score(Chain chain, LabelRange range, bool tries_as_poor);

  [[nodiscard]] const Chainer& chainer() const { return chainer_; }

 private:
  [[nodiscard]] double min_log_odds() const;
  [[nodiscard]] bool may_matter(const Chain& chain, double log_odds) const;
  bool is_new(const SeedCandidate& candidate);
  [[nodiscard]] ScoredChain* place_of(const Chain& chain);
  void keep(ScoredChain scored);
  Chain chain_again(Chainer& chainer, const Chain& chain, LabelRange range) const;

  SearchInputs inputs_;
  SelectionRules rules_;
  Chainer chainer_;
  /// It has the errors of poor molecules, and is prepared when first needed.
  Chainer lenient_chainer_;
  bool has_lenient_chainer_ = false;
  ChainScorer scorer_;

  LabelWindow window_;
  const PlacementOdds* odds_ = nullptr;
  double best_score_ = 0;  ///< This and the next describe the best chain before it is scored.
  double best_log_odds_ = 0;
  std::vector<SeedCandidate> seeded_;
  std::vector<Chain> waiting_;
  std::vector<Chain> scored_;  ///< The chains that were scored, as they came from the chainer.
  std::vector<ScoredChain> places_;
  std::size_t dropped_ = 0;
};

}  // namespace rescaf
