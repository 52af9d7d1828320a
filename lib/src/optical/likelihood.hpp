#pragma once

#include "optical/chainer.hpp"

namespace rescaf {

struct Refined {
  double score;
  double stretch;
  std::size_t first_link;  ///< Chance explains the links outside these far better.
  std::size_t end_link;
  std::vector<LabelRange> doubts;  ///< Runs of labels that chance explains as well.
};

/// A chain's log-likelihood ratio against a random molecule. Unlike the chainer, it knows that a
/// label's error shows in both its intervals, that all intervals share one stretch, which sites a
/// label may stand for, and that the ends of the molecule have no labels. `range` holds the labels
/// that the chain could have taken. Its outer links stay unless they cost more than
/// `benefit_of_doubt`.
Refined refine(const Chain& chain, const Strand& strand, LabelRange range, const Marks& marks,
               const RunRates& rates, double benefit_of_doubt = 6);

}  // namespace rescaf
