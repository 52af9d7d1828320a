#pragma once

#include "optical/pairing_sum.hpp"
#include "optical/scene.hpp"

namespace rescaf {

/// Most long molecules are plainly not poor, which halves the work.
enum class Quality : std::uint8_t { as_it_seems, usual, usual_or_poor };

/// A chain with the likeliest pairing as its links, and the likelihood as its score.
struct WeighedChain {
  Chain chain;
  // Both run along strand 0, whichever the chain's is.
  ScoreProfile profile;
  ScoreProfile unclipped;  ///< Under the errors of usual molecules, where troughs show best.
  Quality quality;         ///< What it was weighed as.
};

/// The one likelihood by which places are compared: of a usual molecule, or a poor one.
class Weigher {
 public:
  void set_benefit_of_doubt(double score) { sum_.set_benefit_of_doubt(score); }

  /// `range` is on strand 0, and holds the labels that the chain could have taken. A place and its
  /// mirror image get the same score.
  WeighedChain weigh(const Scene& scene, const Chain& chain, LabelRange range,
                     Quality quality = Quality::as_it_seems);

 private:
  Likelihood sum_as(Quality& quality, const Overlay& overlay, const RunRates& rates);

  PairingSum sum_;
  std::vector<double> sites_;
  std::vector<FitAnchor> guide_;
};

}  // namespace rescaf
