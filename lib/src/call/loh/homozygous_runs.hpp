#pragma once

#include <span>
#include <vector>

#include "call/copy_number/segment.hpp"
#include "call/loh/markers.hpp"

namespace rescaf::call {

/// A long stretch that has two or more copies, and nearly no heterozygous markers.
struct HomozygousRun {
  std::size_t contig = 0;
  double start = 0;  ///< In bp on the contig.
  double end = 0;
  double log_odds = 0;
  int markers = 0;              ///< The windows with a marker.
  double expected_markers = 0;  ///< As many as the rest of the genome has in as many sites.
  double copies = 0;
  int direction = 0;  ///< 1 if its copy number is raised too, -1 if it is lowered, and else 0.
};

struct Heterozygosity {
  Markers markers;
  std::vector<HomozygousRun> runs;
  double markers_per_megabase = 0;  ///< In the baseline.
  bool is_judged = false;           ///< There are enough markers to find runs.
};

/// Finds the loss of heterozygosity. The segments say where the sample has only one copy, which
/// needs no saying again.
Heterozygosity find_homozygous_runs(Markers markers, std::span<const CopyNumberSegment> segments,
                                    const PloidyMap& ploidies, const DepthModel& model);

}  // namespace rescaf::call
