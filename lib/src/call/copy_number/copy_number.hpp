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

/// The copy number of a stretch, as its depth measures it.
struct CopyEstimate {
  /// The variance of the estimate, if the stretch truly has `expected` copies.
  [[nodiscard]] double variance_at(double expected) const;

  double copies = 0;
  double counts_per_copy = 0;  ///< It is as exact as a Poisson count with this mean for each copy.
};

/// A breakpoint at which the calls say by how many copies the copy number rises.
struct ExpectedStep {
  double at = 0;
  int copies = 0;  ///< It is 0 if the junctions cancel, or are in only some of the cells.
};

/// Estimates copy number from the depth.
class CopyNumber {
 public:
  /// The genome and the ploidies must outlive it.
  CopyNumber(const BinnedDepth& depth, const Genome& genome, std::span<const int> ploidies);

  /// Measures `length` bp beyond a position, within its contig. Returns nothing if all is masked.
  [[nodiscard]] std::optional<CopyEstimate> estimate(DirectedPosition from, double length) const;

  [[nodiscard]] int ploidy_at(double at) const { return ploidies_[genome_->contig_at(at)]; }

  /// Segments every contig. The steps must ascend.
  [[nodiscard]] std::vector<CopyNumberSegment> segments(std::span<const ExpectedStep> steps) const;

 private:
  [[nodiscard]] BinCoverage sum_of(std::size_t contig, double low, double high) const;
  [[nodiscard]] double score(BinCoverage coverage, int copies) const;
  [[nodiscard]] std::vector<int> likeliest_copies(std::size_t contig,
                                                  std::span<const std::optional<int>> steps) const;
  [[nodiscard]] std::vector<CopyNumberSegment> segments_of(std::size_t contig,
                                                           std::span<const int> copies,
                                                           std::span<const double> starts) const;

  const Genome* genome_;
  std::span<const int> ploidies_;
  std::vector<std::vector<BinCoverage>> coverage_;
  double bases_per_count_;  ///< This many aligned bp vary like one count of a Poisson process.
};

}  // namespace rescaf::call
