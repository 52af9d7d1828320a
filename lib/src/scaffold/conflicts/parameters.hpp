#pragma once

#include <cstddef>

// The parameters of `scaffold/conflicts`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// An unaligned end lies at the end of a map if it fits there with these log odds, in nats. If
/// higher, sound contigs are cut. If lower, chimeras stay in doubt. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double min_map_end_fit = 2;

/// An indel of the other haplotype may keep up to this many sites at a contig's end from aligning.
/// If higher, chimeras stay in doubt. If lower, sound contigs are cut. Tuned on simulated drafts
/// with repeats and chimeras.
inline constexpr std::size_t max_allelic_sites = 20;

/// Such an end is cut only if it fits elsewhere with these log odds, in nats, with the same effect.
/// Tuned on simulated drafts with repeats and chimeras.
inline constexpr double min_foreign_fit = 1;

/// There is a second haplotype if the input maps are this many times as long as the merged ones. If
/// higher, alleles are cut as chimeras. If lower, overlapping haploid maps leave chimeras in doubt.
/// Tuned on simulated drafts with repeats and chimeras.
inline constexpr double min_diploid_cover = 1.3;

/// There is also one if contigs show indels of this many bp against the maps, with the same effect.
/// Tuned on simulated drafts with repeats and chimeras.
inline constexpr double min_allelic_indel = 5000;

/// Those indels must occur once in this many bp. If higher, a few errors suggest a second
/// haplotype. If lower, a true one goes unnoticed. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double bases_per_allelic_indel = 20'000'000;

/// Other maps and contigs are compared with this many sites on each side of a break. If higher,
/// more of them fork within that stretch. If lower, too few sites find them. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr std::ptrdiff_t spanning_flank_sites = 20;

/// To span the break, they need this many clean steps on each side. If higher, noisy maps do not
/// count. If lower, repeats that end at the break do. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr std::ptrdiff_t spanning_clean_steps = 3;

/// Those steps lie within this many sites of it, with the opposite effects. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr std::ptrdiff_t spanning_near_sites = 10;

}  // namespace rescaf::params
