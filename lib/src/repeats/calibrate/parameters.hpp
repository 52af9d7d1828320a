#pragma once

#include <cstddef>

// The parameters of `repeats/calibrate`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// The run's errors and depth are learnt from this many tiles. If higher, a BAM is read more
/// slowly. If lower, the estimates are noisy. Chosen, not tuned.
inline constexpr std::size_t sampled_tiles = 8;

/// The depth of X is taken from this many. Chosen, not tuned.
inline constexpr std::size_t sampled_x_tiles = 5;

/// If those tiles have fewer covered intervals than this, the run has only a part of the genome,
/// and the tiles of the loci are taken too. Chosen, not tuned.
inline constexpr std::size_t min_covered_intervals = 200;

/// A sample has one X if that has under this fraction of the autosomes' depth. If higher, a woman
/// who has lost an X in some cells gets one allele. If lower, a man gets two. Chosen, not tuned.
inline constexpr double max_single_x_depth = 0.68;

}  // namespace rescaf::repeats::params
