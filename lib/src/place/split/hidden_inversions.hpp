#pragma once

#include <map>
#include <vector>

#include "place/chain/chain_selector.hpp"

namespace rescaf {

/// Finds short inversions that a chain has run straight through with chance pairs, so that its
/// score did not drop enough to split it.
class HiddenInversions {
 public:
  /// Notes the runs of a part's labels over which its score falls, or hardly rises.
  void note_low_scores(std::size_t part, const Chain& chain, const Query& query,
                       const ScoreProfile& unclipped);

  /// Tries each such run on the other strand. If it fits there, its part becomes three, of which
  /// the first and the last keep its confidence.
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
  /// The running scores of the parts that have such a run.
  std::map<std::size_t, ScoreProfile> scores_;
};

}  // namespace rescaf
