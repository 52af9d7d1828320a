#pragma once

#include <cstddef>
#include <cstdint>

#include "call/depth_model/depth_model.hpp"

namespace rescaf::call {

enum class CopyState : std::uint8_t {
  normal,
  gain,
  loss,
  mosaic_gain,
  mosaic_loss,
  uncertain,  ///< No change was found, but one of a whole copy is not ruled out.
};

/// How much of its contig a segment is. The p arm is the one that comes first.
enum class SegmentExtent : std::uint8_t { part, contig, p_arm, q_arm };

/// A stretch of a contig with one copy number.
struct CopyNumberSegment {
  [[nodiscard]] bool is_mosaic() const {
    return state == CopyState::mosaic_gain || state == CopyState::mosaic_loss;
  }
  /// 1 for a gain, -1 for a loss, and else 0.
  [[nodiscard]] int direction() const;
  [[nodiscard]] bool is_amplified() const;
  /// The fraction of the cells that have the change, if each has as few changed copies as can be.
  [[nodiscard]] double cell_fraction() const;

  std::size_t contig = 0;
  double start = 0;  ///< In bp on the contig.
  double end = 0;
  double start_error = 0;  ///< How far each end may be off, in bp.
  double end_error = 0;
  SegmentExtent extent = SegmentExtent::part;

  int ploidy = 0;
  CopyState state = CopyState::normal;
  int copies = 0;  ///< For a mosaic, the nearest whole number.
  double estimate = 0;
  double deviation = 0;  ///< The standard deviation of the estimate.
  /// For a change against the ploidy. Without a change, against one copy more or less.
  double log_odds = 0;
  /// The smallest change of all of it, in copies, that is found 9 times in 10.
  double detection_limit = 0;
  double judged_length = 0;
  bool is_on_circle = false;  ///< Amplified junctions join it into a circle.
};

/// What is known of a stretch before it is measured.
enum class Finding : std::uint8_t { no_change, change, mosaic_change };

/// The copy number and the state of a stretch, which must be judged. Its place is left open.
CopyNumberSegment measure_segment(const BinCoverage& sum, int ploidy, Finding finding,
                                  SegmentExtent extent, const DepthModel& model);

/// The same as `CopyNumberSegment::detection_limit`, for a stretch of this length with two copies,
/// anywhere in the genome.
double detection_limit_of(double length, const DepthModel& model);

}  // namespace rescaf::call
