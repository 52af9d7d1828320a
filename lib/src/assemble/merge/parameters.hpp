#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `assemble/merge`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// This many sites of each end are compared with all maps. If higher, rounds are slower. If lower,
/// long overlaps are not seen whole. Chosen, not tuned.
inline constexpr std::size_t compared_sites = 400;

/// This many outermost sites are seeded with the highest effort. If higher, short overlaps drown in
/// the rest. If lower, there are too few seeds. Chosen, not tuned.
inline constexpr std::uint32_t tip_sites = 28;

/// An overlap must score this many nats more than chance before an end is trimmed for it, because
/// no molecules check a trim. If higher, redundant ends stay. If lower, unique ends are lost. Tuned
/// on simulated runs and the real E. coli run.
inline constexpr double confident_overlap_margin = 9;

/// An overlap reaches a map's end if it leaves at most this many sites, which few molecules have
/// made. If higher, forks are taken for overlaps. If lower, noisy ends are not joined. Tuned on
/// simulated runs of genomes with repeats.
inline constexpr std::size_t max_unaligned_end_sites = 6;

/// One haplotype's path around a variant has less than this fraction of the usual depth. It lies
/// midway between one haplotype's depth and both's. Derived.
inline constexpr double haplotype_depth = 0.75;

/// Two overlapping ends may differ over this many bp. If higher, repeats are joined as variants. If
/// lower, large variants keep maps apart. Chosen, not tuned.
inline constexpr double max_end_bubble = 1.2e6;

/// A circle is tested with this many bp of a second turn. If higher, small circles are slower. If
/// lower, long molecules do not fit over the origin. Chosen, not tuned.
inline constexpr double circle_overlap = 600'000;

}  // namespace rescaf::assemble::params
