#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/copy_number/mappability.hpp"

namespace rescaf::call {

/// A stretch of a contig with one copy number.
struct CopyNumberSegment {
  std::size_t contig;
  double start;  ///< In bp on the contig.
  double end;
  int copies;
  double estimate;
  /// For this copy number against the ploidy. For a segment at the ploidy, against the next number.
  double log_odds;
};

/// Estimates copy number from the depth.
class CopyNumber {
 public:
  /// The genome and the ploidies must outlive it.
  CopyNumber(const BinnedDepth& depth, const Genome& genome, std::span<const int> ploidies);

  /// The log odds that the copy number from `low` to `high` differs by `change` from that beside
  /// it. The better side counts, since another variant may lie on the other. Returns nothing if the
  /// depth is unknown on both sides.
  [[nodiscard]] std::optional<double> odds_of_change(double low, double high, double change) const;

  /// Segments every contig. A change is cheap at `breaks`, which are ascending positions on the
  /// axis.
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
  double bases_per_count_;  ///< This many aligned bp vary like one count of a Poisson process.
};

}  // namespace rescaf::call
