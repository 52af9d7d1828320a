#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/depth_model/depth_track.hpp"

namespace rescaf::call {

/// The borders between the bins of a contig. Each vector has one more entry than there are bins.
struct BinBorders {
  [[nodiscard]] double length_of(BinRange bins) const { return at[bins.end] - at[bins.first]; }

  std::vector<double> at;  ///< In bp. A border near a breakpoint is moved there.
  /// At a breakpoint, by how many copies the calls say that the copy number rises.
  std::vector<std::optional<int>> steps;
};

/// Consecutive bins with one whole number of copies.
struct CopyRun {
  BinRange bins;
  int copies = 0;
};

/// Divides the bins of `region` into the likeliest runs of whole copies. No change is too short to
/// be reported. `bases_per_count` aligned bp vary like one count of a Poisson process.
std::vector<CopyRun> whole_copy_runs(std::span<const BinCoverage> bins, BinRange region, int ploidy,
                                     const BinBorders& borders, double bases_per_count);

}  // namespace rescaf::call
