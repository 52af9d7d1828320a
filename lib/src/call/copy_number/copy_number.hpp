#pragma once

#include <optional>
#include <span>

#include "call/copy_number/segmentation.hpp"
#include "call/depth_model/sample_depth.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// The copy number of a stretch, as its depth measures it.
struct CopyEstimate {
  /// The variance of the estimate, if the stretch truly has `expected` copies.
  [[nodiscard]] double variance_at(double expected) const;

  double copies = 0;
  double counts_per_copy = 0;  ///< It is as exact as a Poisson count with this mean for each copy.
};

/// Estimates copy number from the depth.
class CopyNumber {
 public:
  /// Both must outlive it.
  CopyNumber(const SampleDepth& depth, const Genome& genome);

  /// Measures `length` bp beyond a position, within its contig. Returns nothing if all is masked.
  [[nodiscard]] std::optional<CopyEstimate> estimate(DirectedPosition from, double length) const;

  [[nodiscard]] int ploidy_at(double at) const { return depth_->genotyped.at(at, *genome_); }

  /// Segments every contig. The copy number is expected to change at the junctions of the calls.
  [[nodiscard]] Segmentation segments(std::span<const Variant> calls) const;

 private:
  const SampleDepth* depth_;
  const Genome* genome_;
  double bases_per_count_;  ///< This many aligned bp vary like one count of a Poisson process.
};

/// That number, measured between neighbouring windows, which seldom differ in copy number.
double bases_per_count_of(const DepthModel& model);

/// The borders of a contig's bins, before any breakpoint is known.
BinBorders plain_borders(std::size_t bins, double length);

}  // namespace rescaf::call
