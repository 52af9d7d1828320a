#pragma once

#include <span>
#include <vector>

#include "place/likelihood/chain_scorer.hpp"
#include "place/search_inputs.hpp"
#include "place/split/window_queue.hpp"

namespace rescaf {

/// What a range of labels is expected to score at its true place.
struct ExpectedScore {
  ExpectedScore(const SearchInputs& inputs, const Chainer& chainer, LabelRange labels);

  double perfect_score = 0;
  /// By how much that score exceeds what a place needs to be found, on average.
  double spare = 0;
  double overlooked = 0;  ///< The chance that the true place is not found.
};

/// Computes mapq. It compares the best place of one window with the other places, with the molecule
/// being foreign, and with a true place that the search has missed.
class PlacementOdds {
 public:
  /// `parts` are those found so far, and must outlive it.
  PlacementOdds(const SearchInputs& inputs, const LabelWindow& window,
                std::span<const PlacedChain> parts, double overlooked);

  /// The index of the likeliest place. `places` must not be empty.
  [[nodiscard]] std::size_t best(std::span<const ScoredChain> places) const;

  /// The likeliest place with its confidence. `unscored` counts the equally promising places that a
  /// cap has dropped.
  [[nodiscard]] PlacedChain best_placement(std::span<const ScoredChain> places,
                                           double unscored) const;

  /// Up to `most` other places for the same labels that are better than chance, the best first.
  [[nodiscard]] std::vector<Chain> alternatives(std::span<const ScoredChain> places,
                                                std::size_t most) const;

  /// The log odds that a place and its alternatives must reach together for it to be reported.
  [[nodiscard]] double min_log_odds(bool is_near_other) const;

  /// The log odds of a chain against a random molecule, with the prior of its place.
  [[nodiscard]] double log_odds(const Chain& chain) const { return chain.score + log_prior(chain); }
  /// An upper bound on those odds for any chain with this score on this contig.
  [[nodiscard]] double max_log_odds(double score, std::uint32_t contig) const;

 private:
  [[nodiscard]] bool are_alternatives(const Chain& own, const Chain& other) const;
  [[nodiscard]] const PlacedChain* neighbour_near(const Chain& chain) const;
  [[nodiscard]] double log_prior(const Chain& chain) const;

  SearchInputs inputs_;
  LabelWindow window_;
  std::span<const PlacedChain> parts_;
  double log_anywhere_;  ///< The log prior of a place that is near no other part.
  /// The log odds that the labels are foreign, or that their place was missed.
  double log_elsewhere_;
};

/// The outer pair of a chain on the side of a window, which lies before or after it on strand 0.
ChainPair pair_towards(const Chain& chain, bool window_is_after);

}  // namespace rescaf
