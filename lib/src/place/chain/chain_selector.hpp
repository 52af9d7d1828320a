#pragma once

#include <span>
#include <vector>

#include "maps/likelihood/parameters.hpp"
#include "place/likelihood/chain_scorer.hpp"
#include "place/mapq/placement_odds.hpp"

namespace rescaf {

struct SelectionRules {
  /// A chain is weighed if it comes near this share of the best one's score.
  double alternative_share = 1;
  double end_pair_bonus = params::end_pair_bonus;
};

/// Turns one tile's candidates into weighed chains at distinct places.
class ChainSelector {
 public:
  /// For each molecule.
  void prepare(const SearchInputs& inputs, SelectionRules rules);
  /// For each tile. It keeps a pointer to the odds.
  void begin(const LabelWindow& window, const PlacementOdds& odds);

  /// Chains them, but for those on a diagonal that seeds have led to before.
  void add_candidates(std::span<const SeedCandidate> candidates);
  /// Weighs the chains that come near the best, unless not even that can reach these odds.
  void score_best_chains(double log_odds);
  /// Weighs the copies of one place along its own chain.
  void add_copies_of(std::size_t place);

  [[nodiscard]] std::span<const ScoredChain> places() const { return places_; }
  /// The chains that were good enough to be weighed, but too many.
  [[nodiscard]] std::size_t dropped() const { return dropped_; }

  /// Lets a chain run on through a range of strand 0, and weighs it.
  ScoredChain extend_and_score(Chain chain, LabelRange range, bool tries_as_poor);

  [[nodiscard]] const Chainer& chainer() const { return chainer_; }

 private:
  [[nodiscard]] double least_log_odds() const;
  bool is_new(const SeedCandidate& candidate);
  [[nodiscard]] ScoredChain* place_of(const Chain& chain);
  void keep(ScoredChain scored);
  Chain chain_again(Chainer& chainer, const Chain& chain, LabelRange range) const;

  SearchInputs inputs_;
  SelectionRules rules_;
  Chainer chainer_;
  Chainer lenient_chainer_;  ///< With the rates of poor molecules; prepared when first needed.
  bool has_lenient_chainer_ = false;
  ChainScorer scorer_;

  LabelWindow window_;
  const PlacementOdds* odds_ = nullptr;
  double best_score_ = 0;  ///< Both of the best chain, before it is weighed.
  double best_log_odds_ = 0;
  std::vector<SeedCandidate> seeded_;
  std::vector<Chain> waiting_;
  std::vector<Chain> scored_;  ///< As they came from the chainer.
  std::vector<ScoredChain> places_;
  std::size_t dropped_ = 0;
};

}  // namespace rescaf
