#pragma once

#include <cstddef>
#include <cstdint>

// The parameters that the top level of `scaffold` uses, or that several of its stages share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A window with more copies than this is taken for a tandem array and ignored. If higher, arrays
/// link unrelated maps. If lower, repeat families go unnoticed. Chosen, not tuned.
inline constexpr std::size_t max_copies = 8;

/// A fork's position is known within this many resolved sites. If higher, more joins near it are
/// barred. If lower, the evidence for one fork is not combined. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double fork_uncertainty_sites = 4;

/// A stretch of up to this many bp that two maps share may be a repeat, judging by human segmental
/// duplications. If higher, more overlaps need a contig to confirm them. If lower, maps are merged
/// across repeats. Chosen, not tuned.
inline constexpr double max_repeat = 500'000;

/// A contig with a lower confidence, which is mapq / 10, waits until the gaps are known. If higher,
/// more contigs depend on gap filling. If lower, wrong places displace right ones. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr double min_unique_confidence = 6;

/// A position on a map may be off by this many standard deviations. If higher, true overlaps are
/// excused. If lower, neighbours seem to overlap. Chosen, not tuned.
inline constexpr double slack_deviations = 3;

/// An indel of more than this many bp between a contig and a map is a break. If higher,
/// misassemblies pass as indels. If lower, true variants are reported as breaks. Tuned on the real
/// E. coli contigs and map.
inline constexpr double largest_indel = 300'000;

/// It takes this many sites and labels together to contradict a map. If higher, short chimeric ends
/// go unnoticed. If lower, noisy ends give false breaks. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr std::size_t min_contradicting_points = 7;

/// One step in six is clean by chance, so an alignment is trusted only this many clean steps from
/// its end. If higher, break intervals are wider. If lower, they miss the true break. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr int steps_beyond_chance = 4;

/// A break lies within this many sites beyond the last pair, with the same effect. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr std::ptrdiff_t sites_beyond_break = 5;

/// A block or an end needs this many sites to be searched for. If higher, short blocks stay
/// unconfirmed. If lower, chance places mislead. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr std::size_t min_block_sites = 3;

/// A contig with more resolved sites is not tried in gaps, since the aligner would have found it.
/// If higher, filling is slower. If lower, noisy contigs stay out. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr std::size_t max_small_contig_sites = 40;

/// A small contig may reach this many bp into its neighbour. If higher, repeats are squeezed into
/// full places. If lower, true neighbours are refused. Tuned on the real E. coli contigs and map.
inline constexpr double max_overlap = 4000;

/// The log warns if more than this fraction of the bases is ambiguous. It changes no scaffold.
/// Chosen, not tuned.
inline constexpr double max_ambiguous_fraction = 0.25;

/// The log warns if the bases that fit nowhere are this many times the placed ones. It changes no
/// scaffold. Chosen, not tuned.
inline constexpr std::uint64_t max_unfit_per_placed = 3;

}  // namespace rescaf::params
