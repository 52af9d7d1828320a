#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The columns of the BED files of `call`. With several samples, each also has the sample's name as
// its last column.

namespace rescaf::copy_table {

/// Version 1 ends after `state`.
enum Column : std::uint8_t {
  contig,
  start,
  end,
  copies,
  quality,
  no_strand,
  estimate,
  ploidy,
  state,
  low,
  high,
  cell_fraction,
  detection_limit,
  judged_length,
  extent,
  sample
};

/// In the order of call::CopyState.
inline constexpr auto states = std::to_array<std::string_view>(
    {"normal", "gain", "loss", "mosaic_gain", "mosaic_loss", "uncertain"});

/// In the order of call::SegmentExtent.
inline constexpr auto extents =
    std::to_array<std::string_view>({"part", "whole", "p_arm", "q_arm"});

}  // namespace rescaf::copy_table

namespace rescaf::depth_table {

enum Column : std::uint8_t { contig, start, end, estimate, markers, sample };

inline constexpr std::string_view masked = "NA";

}  // namespace rescaf::depth_table

namespace rescaf::loh_table {

enum Column : std::uint8_t {
  contig,
  start,
  end,
  kind,
  quality,
  no_strand,
  estimate,
  markers,
  expected_markers,
  sample
};

/// For a copy number that is lowered, unchanged and raised.
inline constexpr auto kinds =
    std::to_array<std::string_view>({"with_loss", "copy_neutral", "with_gain"});

}  // namespace rescaf::loh_table
