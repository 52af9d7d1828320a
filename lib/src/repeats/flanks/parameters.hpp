#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `repeats/flanks`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// A flank has at most this many sites. If higher, alignment is slower. If lower, a flank cannot
/// prove that a molecule belongs to the locus. Chosen, not tuned.
inline constexpr std::size_t flank_sites = 12;

/// The same for a flank that has a copy, which must reach the sequence that differs. If higher,
/// such loci are slower. If lower, loci in long duplications get no answer. Chosen, not tuned.
inline constexpr std::size_t copied_flank_sites = 70;

/// A locus needs a site within this many bp on each side. If higher, it is measured by the few
/// longest molecules, and badly. If lower, sparse regions get no answer. Chosen, not tuned.
inline constexpr double max_site_distance = 100'000;

/// A flank ends at an interval of more than this many bp, or this far from the array. Few molecules
/// reach further. Chosen, not tuned.
inline constexpr double max_flank_length = 400'000;

/// A flank with fewer sites before its contig's end lies next to a telomere, where chromosomes
/// exchange their ends. If higher, more loci are identified from one side only. If lower, a 4qA end
/// passes for chromosome 10. Chosen, not tuned: the two arrays of D4Z4 have 4 to 10.
inline constexpr std::size_t min_sites_to_end = 20;

/// An alignment may pass over this many sites at once. If higher, it is slower. If lower, poorly
/// labelled molecules are lost. Chosen, not tuned.
inline constexpr std::uint32_t max_missed_sites = 4;

/// It may pass over this many false labels. Chosen, not tuned.
inline constexpr std::size_t max_false_labels = 2;

/// A molecule has a flank up to the array only if it has most of this many sites next to it. It may
/// miss `max_missed_deviations` standard deviations more of them than the miss rate gives. If
/// higher, a deletion of the whole locus passes for the reference. If lower, poorly labelled
/// molecules are lost. Chosen, not tuned.
inline constexpr std::uint32_t near_sites = 5;
inline constexpr double max_missed_deviations = 2;

/// An indel within a flank may have up to this many bp. If higher, chance matches score better. If
/// lower, the indel is taken for a change of the array. Chosen, not tuned.
inline constexpr double max_flank_indel = 15'000;

/// All such indels cost as much as one of this many bp. Chosen, not tuned.
inline constexpr double usual_flank_indel = 3000;

/// The probability that a molecule stops following a flank at a given label, as a chimera does. If
/// higher, a few chance pairs pass for a flank. If lower, chimeras are lost. Chosen, not tuned.
inline constexpr double leaving_probability = 0.02;

/// A site within this many bp of a molecule's end need not be labelled. Chosen, not tuned.
inline constexpr double tip_margin = 1500;

/// A flank's position on a molecule is the weighted mean over this many pairs. If higher, indels
/// within the flank move it. If lower, one label's error counts in full. Chosen, not tuned.
inline constexpr std::size_t positioning_pairs = 3;

/// The sites of an array repeat if each has another one unit away, within this fraction of the
/// unit. If higher, chance spacings pass. If lower, the unit must be given exactly. Chosen, not
/// tuned.
inline constexpr double unit_tolerance = 0.04;

/// Units are counted by their labels only if those lie this many resolutions apart. If lower,
/// labels merge and are miscounted. Chosen, not tuned.
inline constexpr double min_counted_resolutions = 1.3;

/// A copy of a flank is looked for where this many intervals in a row agree. If higher, diverged
/// copies are missed. If lower, the search is slow. Chosen, not tuned: the arrays of D4Z4 share 5.
inline constexpr std::size_t copy_seed_intervals = 4;

/// Two intervals agree within this many bp, plus `copy_seed_fraction` of their length. Chosen, not
/// tuned: those of D4Z4 differ by up to 150 bp.
inline constexpr double copy_seed_tolerance = 200;
inline constexpr double copy_seed_fraction = 0.01;

/// A flank is compared with at most this many copies. If higher, loci in gene families are slow. If
/// lower, their molecules are assigned wrongly. Chosen, not tuned.
inline constexpr std::size_t max_copies = 8;

/// Matches within this many bp of each other are one copy, or the locus itself. If lower, an array
/// that goes on beyond the given ends is taken for copies of its flank. Chosen, not tuned.
inline constexpr double same_copy_distance = 30'000;

/// Another listed locus is a near copy if its flank scores this many nats, plus the log of the
/// number of loci. If higher, diverged copies are missed. If lower, more molecules must prove where
/// they belong. Chosen, not tuned.
inline constexpr double listed_copy_score = 4;

/// Two flanks are the same if one scores this fraction of the other's own score. If higher, one
/// sequence is offered twice and its molecules cannot choose. If lower, 4qA passes for 4qB. Chosen,
/// not tuned.
inline constexpr double same_flank_fraction = 0.7;

}  // namespace rescaf::repeats::params
