#pragma once

#include "maps/likelihood/pairing_sum.hpp"
#include "place/search_inputs.hpp"

namespace rescaf {

/// Whether a molecule is scored with the usual errors alone, or also as a poor one. Most long
/// molecules are clearly not poor, which halves the work.
enum class MoleculeQuality : std::uint8_t { unknown, usual, usual_or_poor };

/// A chain whose pairs are the likeliest pairing, and whose score is the full likelihood.
struct ScoredChain {
  Chain chain;
  // Both profiles run along strand 0, whichever strand the chain is on.
  ScoreProfile profile;
  /// Under the errors of usual molecules, where a drop of the score shows best.
  ScoreProfile unclipped;
  MoleculeQuality quality;  ///< The class as which it was scored.
};

/// Gives a chain the likelihood by which places are compared. It is a mixture over the molecule
/// being a usual or a poor one.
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
