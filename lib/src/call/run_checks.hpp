#pragma once

// The checks by which both the log and the report judge a run of `call`. They change no call.
namespace rescaf::call {

/// Consensus maps of one sample are never deeper than this, so deeper input is raw molecules.
/// Chosen, not tuned.
inline constexpr double max_map_depth = 10;

/// Whether the run covers only a part of the reference, but covers that well. A shallow run leaves
/// holes too, but is shallow everywhere. `depth` is the mean over the whole reference.
constexpr bool covers_only_a_part(double covered_fraction, double depth, double needed_depth) {
  // A missing sex chromosome, or the unplaced contigs of a human reference, leave far less than a
  // fifth uncovered. Chosen, not tuned.
  constexpr double min_covered_fraction = 0.8;
  return covered_fraction > 0 && covered_fraction < min_covered_fraction &&
         depth >= covered_fraction * needed_depth;
}

}  // namespace rescaf::call
