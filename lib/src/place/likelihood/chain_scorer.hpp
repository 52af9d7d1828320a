#pragma once

#include "maps/likelihood/pairing_sum.hpp"
#include "place/search_inputs.hpp"

namespace rescaf {

/// Most long molecules are plainly not poor, which halves the work.
enum class MoleculeQuality : std::uint8_t { unknown, usual, usual_or_poor };

/// A chain with the likeliest pairing as its links, and the likelihood as its score.
struct ScoredChain {
  Chain chain;
  // Both run along strand 0, whichever the chain's is.
  ScoreProfile profile;
  ScoreProfile unclipped;   ///< Under the errors of usual molecules, where troughs show best.
  MoleculeQuality quality;  ///< What it was weighed as.
};

/// The one likelihood by which places are compared: of a usual molecule, or a poor one.
class ChainScorer {
 public:
  void set_end_pair_bonus(double score) { sum_.set_end_pair_bonus(score); }

  /// `range` is on strand 0, and holds the labels that the chain could have taken. A place and its
  /// mirror image get the same score.
  ScoredChain score_chain(const SearchInputs& inputs, const Chain& chain, LabelRange range,
                          MoleculeQuality quality = MoleculeQuality::unknown);

 private:
  Likelihood sum_with_quality(MoleculeQuality& quality, const AlignmentTask& task,
                              const RunRates& rates);

  PairingSum sum_;
  std::vector<double> sites_;
  std::vector<AlignedPair> guide_;
};

}  // namespace rescaf
