#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/copy_number/mappability.hpp"

namespace rescaf::call {

/// A stretch of a contig with one copy number.
struct CopyNumberSegment {
  std::size_t contig;
  double start;  ///< On the contig.
  double end;
  int copies;
  double estimate;
  double log_odds;  ///< Against the ploidy, or else against the nearest other number.
};

/// The depth of a run, as copies.
class CopyNumber {
 public:
  /// The genome and the ploidies must outlive it.
  CopyNumber(const BinnedDepth& depth, const Genome& genome, std::span<const int> ploidies);

  /// The log odds of so many more between two places of a contig than beside them, against as many.
  /// The better side counts, as another change may lie on the other. Nothing if neither is known.
  [[nodiscard]] std::optional<double> odds_of_change(double low, double high, double change) const;

  /// A change is cheap at `breaks`, which ascend on the axis.
  [[nodiscard]] std::vector<CopyNumberSegment> segments(std::span<const double> breaks) const;

 private:
  [[nodiscard]] BinCoverage sum_of(std::size_t contig, double low, double high) const;
  [[nodiscard]] double score(BinCoverage coverage, int copies) const;
  [[nodiscard]] std::vector<int> likeliest_copies(std::size_t contig,
                                                  std::span<const double> costs) const;
  [[nodiscard]] std::vector<CopyNumberSegment> segments_of(std::size_t contig,
                                                           std::span<const int> copies,
                                                           std::span<const double> starts) const;

  const Genome* genome_;
  std::span<const int> ploidies_;
  std::vector<std::vector<BinCoverage>> coverage_;
  double bases_per_count_;  ///< So many bases vary as one count of a Poisson process does.
};

}  // namespace rescaf::call
