#pragma once

#include <span>
#include <vector>

#include "place/likelihood/chain_scorer.hpp"

// A chain can run on through labels that belong elsewhere, by pairing some of them by chance. These
// functions find such stretches from the running score.
namespace rescaf {

/// The running score at each pair, in the chain's own direction.
std::vector<double> scores_along(const Chain& chain, const Query& query,
                                 const ScoreProfile& unclipped);

/// If the score drops deeply within the chain, keeps only the best side of the drop.
void keep_best_side(Chain& chain, const Query& query, const ScoreProfile& unclipped);

/// The labels of the chain's best stretch, without weak ends and without what lies beyond a drop.
LabelRange core_labels(const ScoredChain& place, const Query& query);

/// Sets aside the ends of parts that gain hardly any score, so that other parts may take their
/// labels.
class WeakEnds {
 public:
  void cut_off(std::size_t part, Chain& chain, const Query& query, const ScoreProfile& unclipped);

  /// Whether a new part should be refused, because it has little more than the labels of a weak end
  /// and no much better place for them.
  [[nodiscard]] bool keep_out(const SearchInputs& inputs, const PlacedChain& part) const;

  /// Gives the ends that no other part has taken back to their parts.
  void restore(std::span<PlacedChain> parts, const Query& query) const;

 private:
  struct RemovedEnd {
    std::size_t part;
    Chain chain;
  };

  std::vector<RemovedEnd> ends_;
};

}  // namespace rescaf
