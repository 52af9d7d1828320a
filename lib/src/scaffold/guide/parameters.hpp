#pragma once

#include <cstddef>

// The parameters of `scaffold/guide`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// Maps are compared with each other in windows that start this many labels apart. If higher, short
/// overlaps are missed. If lower, the comparison is slower. Tuned on simulated drafts with repeats
/// and chimeras.
inline constexpr std::size_t map_window_step = 36;

/// The fraction of one map's labels that another map of the same place lacks. It suits poor maps.
/// If higher, chance matches score better. If lower, overlaps of poor maps are missed. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr double miss_rate_between_maps = 0.17;

/// The same for extra labels, per 100 kb. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double false_rate_between_maps = 2.5;

/// The same for the error of a label's position, in bp. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double label_error_between_maps = 220;

/// The same for the error of an interval of 1 kb, in bp. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double sizing_error_between_maps = 170;

/// If this fraction of the windows has a copy, the maps hold two haplotypes and the other windows
/// are searched thoroughly. If higher, poor allelic maps stay apart. If lower, haploid maps take
/// longer. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double diploid_copy_fraction = 0.25;

/// Two maps of one place may differ over this many bp, as at an inversion. If higher, separate
/// repeats are chained. If lower, large inversions keep both haplotypes. Chosen, not tuned.
inline constexpr double max_unshared = 3'000'000;

/// They must agree over this fraction of their overlap. If higher, divergent haplotypes stay apart.
/// If lower, maps that share only repeats are merged. Chosen, not tuned.
inline constexpr double min_matched_fraction = 0.5;

/// Two maps fork if both have more than this many labels beyond what they share. If higher, short
/// forks are taken for overlaps. If lower, noisy ends are taken for forks. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr std::size_t labels_of_a_fork = 20;

/// Chance pairs may carry an overlap this many times that distance beyond the fork. If higher, more
/// joins are barred. If lower, a join may cross a chimeric point. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double fork_overshoot = 4;

/// A map that reaches no more than this many bp beyond another ends with it. If higher, true
/// overhangs are dropped. If lower, equal maps are merged end to end. Chosen, not tuned.
inline constexpr double min_overhang = 10'000;

/// A shared stretch that exceeds this many bp for each fork at its ends is no repeat. If higher,
/// chimeric maps stay. If lower, long duplications are collapsed. Chosen, not tuned.
inline constexpr double beyond_any_repeat = 1'000'000;

/// If this fraction of the maps lies in end overlaps, they are two haplotypes that end at different
/// places, and short overlaps are trusted. If higher, such maps give more scaffolds. If lower,
/// repeats at map ends are trusted. Chosen, not tuned.
inline constexpr double min_staggered_fraction = 0.5;

/// Those overlaps must also total this many bp, with the same effect. Chosen, not tuned.
inline constexpr double min_staggered_bases = 5'000'000;

/// An overlap is a repeat if a third map shares this fraction of it and then forks. If higher, maps
/// are merged across repeats. If lower, true overlaps that contain a repeat are not merged. Chosen,
/// not tuned.
inline constexpr double repeat_fraction_of_overlap = 0.7;

/// The maps are compared again after each change, at most this often. A cut, a merge and a removed
/// copy take one round each. If higher, tangled maps take longer. If lower, they stay redundant.
/// Chosen, not tuned.
inline constexpr int max_map_rounds = 6;

/// A label is suspect if a smaller percentage of its molecules spans it. If higher, sound joins are
/// barred. If lower, chimeric maps are followed. Chosen, since no real map with a known chimera was
/// at hand.
inline constexpr double min_spanning_percent = 35;

/// A label is also suspect below this fraction of the median coverage. If higher, maps are blamed
/// for contigs' errors. If lower, contigs are blamed for maps' errors. Chosen, since no real map
/// with a known chimera was at hand.
inline constexpr double min_coverage_fraction = 0.3;

/// Neither rule applies within this many bp of a map's end, where support is always low. If higher,
/// chimeric ends go unnoticed. If lower, every end is suspect. Chosen, since no real map with a
/// known chimera was at hand.
inline constexpr double weak_map_end = 60'000;

}  // namespace rescaf::params
