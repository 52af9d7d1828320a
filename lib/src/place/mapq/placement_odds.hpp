#pragma once

#include <span>
#include <vector>

#include "place/likelihood/chain_scorer.hpp"
#include "place/search_inputs.hpp"
#include "place/split/window_queue.hpp"

namespace rescaf {

/// What some labels would score at their true place.
struct ExpectedScore {
  ExpectedScore(const SearchInputs& inputs, const Chainer& chainer, LabelRange labels);

  double perfect_score = 0;
  double spare = 0;       ///< On average, beyond what a place needs to be found.
  double overlooked = 0;  ///< The chance that the true place is not found.
};

/// Weighs the places of one tile against each other, against a foreign molecule, and against a
/// true place that was not found.
class PlacementOdds {
 public:
  /// `parts` are those found so far, and must outlive it.
  PlacementOdds(const SearchInputs& inputs, const LabelWindow& window,
                std::span<const PlacedChain> parts, double overlooked);

  /// The number of the likeliest place. There must be one.
  [[nodiscard]] std::size_t best(std::span<const ScoredChain> places) const;

  /// That place as a part. `unscored` more were as promising, but dropped by a cap.
  [[nodiscard]] PlacedChain best_placement(std::span<const ScoredChain> places,
                                           double unscored) const;

  /// Of the other places for the best one's labels, up to so many that are no mere chance.
  [[nodiscard]] std::vector<Chain> alternatives(std::span<const ScoredChain> places,
                                                std::size_t most) const;

  /// What a place and its rivals must reach together, for the place to be reported.
  [[nodiscard]] double least_log_odds(bool is_near_other) const;

  /// Against a random molecule.
  [[nodiscard]] double log_odds(const Chain& chain) const { return chain.score + log_prior(chain); }
  /// The most that this can be for a chain on a contig.
  [[nodiscard]] double most_log_odds(double score, std::uint32_t contig) const;

 private:
  [[nodiscard]] bool are_alternatives(const Chain& own, const Chain& other) const;
  [[nodiscard]] const PlacedChain* neighbour_near(const Chain& chain) const;
  [[nodiscard]] double log_prior(const Chain& chain) const;

  SearchInputs inputs_;
  LabelWindow window_;
  std::span<const PlacedChain> parts_;
  double log_anywhere_;   ///< The prior of a place that is near no other part.
  double log_elsewhere_;  ///< The odds that the labels are foreign, or their place overlooked.
};

/// The link of a part that faces a tile before or after it on strand 0.
ChainPair pair_towards(const Chain& chain, bool window_is_after);

}  // namespace rescaf
