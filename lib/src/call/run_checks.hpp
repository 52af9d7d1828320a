#pragma once

// What the log and the report both judge a run of `call` by.
namespace rescaf::call {

/// The haplotypes of one sample give no deeper consensus maps. (chosen)
inline constexpr double most_map_depth = 10;

/// A thin run leaves holes too, but is thin where it has none. `depth` is the mean over all.
constexpr bool is_of_a_part(double covered_share, double depth, double needed_depth) {
  // A sex chromosome, or the spare contigs of a human reference, leave far less open. (chosen)
  constexpr double least_covered_share = 0.8;
  return covered_share > 0 && covered_share < least_covered_share &&
         depth >= covered_share * needed_depth;
}

}  // namespace rescaf::call
