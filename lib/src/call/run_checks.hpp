#pragma once

// The checks by which both the log and the report judge a run of `call`. They change no call.
namespace rescaf::call {

/// Consensus maps of one sample are never deeper than this, so deeper input is raw molecules.
/// Chosen, not tuned.
inline constexpr double most_map_depth = 10;

/// Whether the run covers only a part of the reference, but covers that well. A shallow run leaves
/// holes too, but is shallow everywhere. `depth` is the mean over the whole reference.
constexpr bool is_of_a_part(double covered_share, double depth, double needed_depth) {
  // A missing sex chromosome, or the unplaced contigs of a human reference, leave far less than a
  // fifth uncovered. Chosen, not tuned.
  constexpr double least_covered_share = 0.8;
  return covered_share > 0 && covered_share < least_covered_share &&
         depth >= covered_share * needed_depth;
}

}  // namespace rescaf::call
