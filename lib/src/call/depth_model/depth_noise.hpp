#pragma once

#include <array>
#include <span>
#include <vector>

#include "call/depth/mappability.hpp"
#include "call/depth_model/parameters.hpp"

namespace rescaf::call {

/// How far the depth of a stretch strays from its copy number. Molecules are counted with Poisson
/// noise. Real depth also has waves, which average out only slowly, and whole contigs may be a
/// little high or low. Those variances are relative to the depth.
struct DepthNoise {
  /// What is assumed before anything is learnt. `part_length` is that of `BinnedDepth`.
  static DepthNoise assumed(double part_length);

  /// The variance of a stretch's copy number, if it truly has `copies`. It leaves out the contig's
  /// own, which cancels between two stretches of one contig.
  [[nodiscard]] double variance_of(const BinCoverage& stretch, double copies) const;
  /// The part of it that counting causes.
  [[nodiscard]] double counting_variance(const BinCoverage& stretch, double copies) const;

  double part_length = 1;
  double window_variance = 0;
  std::array<double, params::wave_lengths.size()> wave_variances{};
  double contig_variance = 0;
};

/// A window of `wave_window` bp, relative to the copy number of its segment.
struct WindowResidual {
  double residual = 0;
  double counting_variance = 0;
};

/// Averages the variances over all levels of noise, each weighted by how well it explains the
/// windows of each contig. A small genome says little, and so keeps cautious values.
DepthNoise learn_noise(std::span<const std::vector<WindowResidual>> contigs, double part_length);

}  // namespace rescaf::call
