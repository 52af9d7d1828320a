#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "call/copy_number/segment.hpp"
#include "formats/results/run_figures.hpp"
#include "rescaf/position.hpp"

// What a report knows of one sample's copy number.
namespace rescaf {

struct CopySegment {
  std::uint32_t contig = 0;
  Position start = 0;
  Position end = 0;
  std::int64_t copies = 0;
  double estimate = 0;
  std::int64_t ploidy = 0;
  int direction = 0;  ///< 1 for a gain, -1 for a loss, and else 0.
  bool is_mosaic = false;
  // Version 1 of the file lacks the rest.
  std::optional<std::pair<double, double>> interval;
  double cell_fraction = 1;
  call::SegmentExtent extent = call::SegmentExtent::part;
};

/// A row of --depth.
struct DepthWindow {
  std::uint32_t contig = 0;
  Position start = 0;
  Position end = 0;
  std::optional<double> estimate;
  std::int64_t markers = 0;
};

/// A row of --loh.
struct ReportedLoh {
  std::uint32_t contig = 0;
  Position start = 0;
  Position end = 0;
  bool is_copy_neutral = false;
  double estimate = 0;
};

struct ReportedCopies {
  /// Each gain and loss once, though short changes may cut a long one into several rows.
  [[nodiscard]] std::vector<CopySegment> changes() const;

  std::optional<CopyNumberRun> run;
  std::optional<std::string> sex;
  std::vector<CopySegment> segments;
  std::vector<DepthWindow> windows;
  std::vector<ReportedLoh> lohs;
};

}  // namespace rescaf
