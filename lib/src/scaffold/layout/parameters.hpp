#pragma once

#include <cstddef>

// The parameters of `scaffold/layout`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// An unsupported end is joined only to a neighbour within this many bp. If higher, more joins are
/// wrong. If lower, fewer joins are made. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double widest_untrusted_gap = 12'000;

/// A contig of fewer bp with such an end may only hold a copy of a repeat, and loses its place. If
/// higher, sound contigs stay out. If lower, repeats are misplaced. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double shortest_with_doubtful_end = 170'000;

/// A contig's aligned part is minor if it is less than this fraction of the contig. If higher, more
/// contigs are taken for repeats. If lower, fewer are. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double min_placed_fraction = 0.5;

/// A minor part of fewer bp is taken for a copy of a repeat. If higher, true chimeras go
/// unreported. If lower, repeats are reported as breaks. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double min_minor_part = 200'000;

/// So is a minor part of which other contigs cover more than this fraction. If higher, repeats are
/// reported as breaks. If lower, true chimeras go unreported. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double max_taken_of_minor = 0.25;

/// The same for a major part. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double max_taken_of_major = 0.75;

/// What a base of the map that is covered twice costs, where one covered once gains 1. A contig
/// stays if about a third of it is its own. If higher, overlapping contigs stay out. If lower,
/// haplotigs enter scaffolds. Chosen, not tuned.
inline constexpr double doubled_base_cost = 0.55;

/// The same in an assembly whose contigs seldom overlap. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double rare_doubled_base_cost = 4;

/// Overlaps are rare if less than this fraction of the neighbours overlap. If higher, true overlaps
/// cost contigs. If lower, haplotigs enter scaffolds. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double rare_overlap_fraction = 0.1;

/// That count starts at this many overlaps. If higher, small assemblies never count as free of
/// overlaps. If lower, a few joins decide it. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double prior_overlaps = 5;

/// One nat of score is worth this many covered bp, so that the better of two equal contigs stays.
/// If higher, dense contigs displace longer ones. If lower, ties are left to chance. Chosen, not
/// tuned.
inline constexpr double bases_per_evidence = 50;

/// Sizing error excuses an overlap of up to this fraction of the shorter neighbour. If higher,
/// contained contigs stay. If lower, short true neighbours are dropped. Tuned on the real E. coli
/// contigs and map.
inline constexpr double max_excused_overlap_fraction = 0.5;

/// This many sites that hang over a map's end can speak against another map in which they fit. If
/// higher, chimeric maps go unnoticed. If lower, chance bars joins. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr std::size_t min_overhang_sites = 4;

/// They must fit there with these log odds, in nats, with the same effect. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr double min_overhang_fit = 2;

/// The log and the report warn if two contigs cover more than this fraction of the covered bases.
/// It changes no scaffold. If higher, a partly phased assembly goes unnoticed. If lower, ordinary
/// haplotigs and overlaps get the warning. Chosen, not tuned.
inline constexpr double max_twice_covered_fraction = 0.25;

}  // namespace rescaf::params
