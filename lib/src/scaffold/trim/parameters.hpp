#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `scaffold/trim`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// An overlap is looked for if the map comes within this many bp of showing one, beyond its errors.
/// If higher, more sequences are compared. If lower, short overlaps stay. Tuned on simulated drafts
/// with repeats and chimeras.
inline constexpr std::int64_t min_overlap_slack = 500;

/// It is looked for this many bp beyond what the map allows, since the last labels may be merged.
/// If higher, repeats give second matches. If lower, true overlaps are missed. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr std::int64_t overlap_slack = 3000;

/// The shortest overlap that is trimmed, in bases. If higher, short overlaps stay. If lower, chance
/// matches are trimmed. Chosen, not tuned.
inline constexpr std::int64_t min_trimmed = 40;

/// An overlap may have this fraction of edits, so that 1% of differences passes. If higher,
/// diverged repeats are trimmed. If lower, noisy contigs are not. Chosen, not tuned.
inline constexpr double max_overlap_edits = 0.04;

/// An overlap is searched with at most this many bases of the left contig's end. If higher, the
/// search is slower. If lower, ends in long repeats are not resolved. Chosen, not tuned.
inline constexpr std::int64_t max_probe = 10'000;

/// A probe that fits in more places is made longer. If higher, more places are checked. If lower,
/// longer probes are needed. Chosen, not tuned.
inline constexpr std::size_t max_checked_overlaps = 8;

/// Alignments that end within this many bases are one. If higher, short tandem repeats look unique.
/// If lower, one overlap looks like several. Chosen, not tuned.
inline constexpr int same_end = 10;

/// The first alignment allows this many edits. It changes only the time. Chosen, not tuned.
inline constexpr int first_band = 64;

}  // namespace rescaf::params
