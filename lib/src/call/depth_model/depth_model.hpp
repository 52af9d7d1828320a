#pragma once

#include <optional>
#include <vector>

#include "call/depth_model/depth_noise.hpp"

namespace rescaf::call {

/// A sample's depth, scaled to copies, with its noise.
struct DepthModel {
  /// The variance of a stretch's copy number on the scale of `reference`, which is all or a part of
  /// the baseline.
  [[nodiscard]] double variance_against(const BinCoverage& stretch, double copies,
                                        const BinCoverage& reference) const;
  [[nodiscard]] double variance_of(const BinCoverage& stretch, double copies) const {
    return variance_against(stretch, copies, baseline);
  }
  /// The log-likelihood ratio of a stretch's own copy number against `copies`.
  [[nodiscard]] double odds_against(const BinCoverage& stretch, double copies) const;
  /// The same for two stretches of one contig, against both having one copy number.
  [[nodiscard]] double odds_of_step(const BinCoverage& one, const BinCoverage& other) const;
  /// What it costs, in nats, that a stretch of this length could be anywhere in the genome.
  [[nodiscard]] double search_cost(double length) const;

  Coverage coverage;
  DepthNoise noise;
  /// For each bin of each contig: whether it lies in a short change, and so is left out of long
  /// means.
  std::vector<std::vector<bool>> is_outlier;
  /// The same: whether it is part of the baseline, which is all that has its ploidy.
  std::vector<std::vector<bool>> is_baseline;
  /// The sum of those bins. Its `per_copy` counts all their copies, so its `copies` are 1.
  BinCoverage baseline;
  double judged_length = 0;
  /// For each contig, the first bin of its second arm, if it has one.
  std::vector<std::optional<std::size_t>> centromeres;
  /// If another baseline fits about as well, it would multiply all copy numbers by this.
  std::optional<double> other_baseline;
};

}  // namespace rescaf::call
