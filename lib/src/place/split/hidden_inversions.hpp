#pragma once

#include <map>
#include <vector>

#include "place/chain/chain_selector.hpp"

namespace rescaf {

/// Finds the inversions that a chain has threaded with chance pairs, without a trough in its score.
class HiddenInversions {
 public:
  /// Notes the runs of a part's labels over which its score falls, or hardly rises.
  void note_low_scores(std::size_t part, const Chain& chain, const Query& query,
                       const ScoreProfile& unclipped);

  /// If the other strand fits such a run, its part becomes three, of which the first and the last
  /// keep its confidence.
  void split(const SearchInputs& inputs, ChainSelector& selector,
             std::vector<PlacedChain>& parts) const;

 private:
  struct SuspectRange {
    std::size_t part;
    LabelRange labels;  ///< On the part's strand.
  };

  void split_at(const SuspectRange& suspected, const SearchInputs& inputs, ChainSelector& selector,
                std::vector<PlacedChain>& parts) const;

  std::vector<SuspectRange> suspected_ranges_;
  std::map<std::size_t, ScoreProfile> scores_;  ///< Of the parts with doubts.
};

}  // namespace rescaf
