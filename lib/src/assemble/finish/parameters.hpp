#pragma once

#include <cstddef>

// The parameters of `assemble/finish`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// A map with fewer sites is small, and may consist of the poorest molecules of a place that has
/// its map. If higher, true thin maps are dropped. If lower, such duplicates stay. Tuned on
/// simulated runs of genomes with repeats.
inline constexpr std::size_t small_map_sites = 60;

/// A small map is dropped at the end unless it has this fraction of the usual depth, with the same
/// effect. Tuned on simulated runs of genomes with repeats.
inline constexpr double min_small_map_fraction = 0.15;

/// A map with fewer sites is dropped if most of its molecules align by less than half of their
/// labels. If higher, short true maps between repeats are lost. If lower, chance matches make maps.
/// Tuned on simulated runs of genomes with repeats.
inline constexpr std::size_t spurious_map_sites = 28;

/// A molecule that covers this many turns shows a tandem repeat and not a circle. If higher, arrays
/// are called circles. If lower, stretched molecules refute true circles. Chosen, not tuned.
inline constexpr double max_turns = 1.2;

/// The depth at a map's end is measured over this many bp. It affects only the reported cause. If
/// higher, a thin tip goes unnoticed. If lower, every end seems thin. Chosen, not tuned.
inline constexpr double end_length = 200'000;

/// An end is `low_depth` below this fraction of the usual depth. If higher, other causes are
/// hidden. If lower, thin ends get another cause. Chosen, not tuned.
inline constexpr double low_depth_fraction = 0.25;

/// An end is also `low_depth` below this many molecules, with the same effect. Chosen, not tuned.
inline constexpr double low_depth = 5;

/// Molecules that end up to this many bp before a map's end count for its cause. If higher, more
/// ends are `molecules_end`. If lower, fewer are. Chosen, not tuned.
inline constexpr double end_slack = 15'000;

/// A molecule that goes on for more than this many bp without labels counts for `no_labels`. If
/// higher, such ends are `molecules_end`. If lower, true ends are `no_labels`. Chosen, not tuned.
inline constexpr double unlabelled_length = 60'000;

}  // namespace rescaf::assemble::params
