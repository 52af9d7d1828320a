#pragma once

#include <span>
#include <vector>

#include "place/likelihood/chain_scorer.hpp"

// A chain may thread labels that belong elsewhere with chance pairs.
namespace rescaf {

/// The score up to each link, in the chain's own direction.
std::vector<double> scores_along(const Chain& chain, const Query& query,
                                 const ScoreProfile& unclipped);

/// Where the score falls into a deep trough, keeps only the best side of it.
void keep_best_side(Chain& chain, const Query& query, const ScoreProfile& unclipped);

/// The labels that are left without the other sides of troughs and the loose ends.
LabelRange core_labels(const ScoredChain& place, const Query& query);

/// The ends of parts that gain hardly anything. They are set aside while other parts may claim
/// their labels.
class WeakEnds {
 public:
  void cut_off(std::size_t part, Chain& chain, const Query& query, const ScoreProfile& unclipped);

  /// Whether a part has few labels but those of a loose end, and no much better place for them.
  [[nodiscard]] bool keep_out(const SearchInputs& inputs, const PlacedChain& part) const;

  /// Gives back those that no part has claimed.
  void restore(std::span<PlacedChain> parts, const Query& query) const;

 private:
  struct RemovedEnd {
    std::size_t part;
    Chain chain;
  };

  std::vector<RemovedEnd> ends_;
};

}  // namespace rescaf
