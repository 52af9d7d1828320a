#pragma once

#include <span>
#include <vector>

#include "optical/likelihood.hpp"
#include "optical/odds.hpp"

namespace rescaf {

struct ContestRules {
  /// A chain is weighed if it comes near this share of the best one's score.
  double rival_share = 1;
  double benefit_of_doubt = tuned::benefit_of_doubt;
};

/// Turns one tile's candidates into weighed chains at distinct places.
class Contest {
 public:
  /// For each molecule.
  void prepare(const Scene& scene, ContestRules rules);
  /// For each tile. It keeps a pointer to the odds.
  void begin(const Tile& tile, const Odds& odds);

  /// Chains them, but for those on a diagonal that seeds have led to before.
  void enter(std::span<const Candidate> candidates);
  /// Weighs the chains that come near the best, unless not even that can reach these odds.
  void weigh_for(double log_odds);
  /// Weighs the copies of one place along its own chain.
  void enter_copies_of(std::size_t place);

  [[nodiscard]] std::span<const WeighedChain> places() const { return places_; }
  /// The chains that were good enough to be weighed, but too many.
  [[nodiscard]] std::size_t dropped() const { return dropped_; }

  /// Lets a chain run on through a range of strand 0, and weighs it.
  WeighedChain polish(Chain chain, LabelRange range, bool tries_as_poor);

  [[nodiscard]] const Chainer& chainer() const { return chainer_; }

 private:
  [[nodiscard]] double least_log_odds() const;
  bool is_new(const Candidate& candidate);
  [[nodiscard]] WeighedChain* place_of(const Chain& chain);
  void keep(WeighedChain weighed);
  Chain chain_again(Chainer& chainer, const Chain& chain, LabelRange range) const;

  Scene scene_;
  ContestRules rules_;
  Chainer chainer_;
  Chainer lenient_chainer_;  ///< With the rates of poor molecules; prepared when first needed.
  bool has_lenient_chainer_ = false;
  Weigher weigher_;

  Tile tile_;
  const Odds* odds_ = nullptr;
  double best_score_ = 0;  ///< Both of the best chain, before it is weighed.
  double best_log_odds_ = 0;
  std::vector<Candidate> seeded_;
  std::vector<Chain> waiting_;
  std::vector<Chain> weighed_;  ///< As they came from the chainer.
  std::vector<WeighedChain> places_;
  std::size_t dropped_ = 0;
};

}  // namespace rescaf
