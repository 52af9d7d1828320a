#pragma once

#include <cstddef>
#include <cstdint>

// Every number that decides a layout, beyond those of placing in optical/tuning.hpp, whose units
// and marks hold here too. Simulated are drafts with repeats and chimeras; real are the contigs of
// E. coli on their map.
namespace rescaf::tuned {

// Matches.

/// A contig with less confidence than this waits until the gaps are known. (simulated)
inline constexpr double sure_alone = 6;
/// Copies of a repeat differ on a measured map, so this share of the best score makes a rival.
/// (simulated)
inline constexpr double rival_share_on_maps = 0.6;
/// A contig's end that hardly fits is better known as such. (simulated)
inline constexpr double benefit_of_contig_end = 1;
/// A rival with these odds makes a contig ambiguous. A weak one is settled among the gaps, since
/// one by chance mostly lies where a contig is. (simulated)
inline constexpr double true_rival_log_odds = 3;
inline constexpr double weak_rival_log_odds = -2;
/// Errors may give one copy this lead over another, and so much per root of its score. (simulated)
inline constexpr double copy_lead = 9;
inline constexpr double copy_lead_per_root = 2.2;
/// A step is clean if its squared error is within so many variances. (simulated)
inline constexpr double clean_variances = 6;
/// A match is parted where it leaps so much of the map, in which a contig may lie. (simulated)
inline constexpr double leap = 10'000;
/// Each map's stretch starts with so many bases at the scale of all. (chosen)
inline constexpr double prior_map_bases = 200'000;
/// A position may be off by so many standard deviations. (chosen)
inline constexpr double slack_deviations = 3;

// Pieces and breaks.

/// A longer indel is a break. (real)
inline constexpr double largest_indel = 300'000;
/// It takes so many marks and labels together to contradict a map, so many of them the contig's.
/// (simulated)
inline constexpr std::size_t telling_marks = 7;
inline constexpr std::size_t least_contradicting_marks = 3;
/// An end that fits where it lies with this score contradicts nothing. (simulated)
inline constexpr double least_end_fit = 1;
/// Within so many marks of a map's end, a misfit is noise. (simulated)
inline constexpr double marks_near_map_end = 14;
/// One step in six is clean by chance, so a chain may overshoot its true end by one or two. A
/// break lies after so many clean steps from the end, and within so many marks beyond. (simulated)
inline constexpr int steps_beyond_chance = 4;
inline constexpr std::ptrdiff_t marks_beyond_break = 5;
/// More than this share of a contig must have a place. (simulated)
inline constexpr double least_placed_share = 0.5;
/// Neighbours may overlap by this share of the shorter beyond their slack, and by this share in
/// all. (real)
inline constexpr double overlap_share = 0.25;
inline constexpr double most_overlap_share = 0.5;

// Filling gaps.

/// With more marks, a contig that the placer could not place is not there. (simulated)
inline constexpr std::size_t most_filler_marks = 40;
/// How far a small contig may reach into its neighbour. (real)
inline constexpr double most_overlap = 4000;
/// A map misses at least and at most this share of the sites, and has as many false. (chosen)
inline constexpr double least_map_error = 0.01;
inline constexpr double most_map_miss_rate = 0.5;
/// So many marks, or labels, may be skipped in a row. (chosen)
inline constexpr std::size_t most_skipped = 2;
/// A mark gives one label with up to so many after it, if each blends with this chance. (chosen)
inline constexpr std::size_t most_blended_after = 2;
inline constexpr double least_walk_blend = 0.01;
/// A pairing is given up at this score, or this far below its peak, as in a chimera. (simulated)
inline constexpr double hopeless = -4.5;
inline constexpr double deepest_fall = 12;
/// Labels this near to a contig's end may be those of its neighbour. (real)
inline constexpr double shared_end = 1000;
/// Fits that are shifted by under this share of their length are one place. (chosen)
inline constexpr double same_place_shift = 0.25;
/// So many places are listed, down to these odds. Weaker fits count only by their sum, so one in
/// so many is followed to its end. (chosen)
inline constexpr std::size_t most_places = 16;
inline constexpr double negligible_odds = 0.01;
inline constexpr std::size_t weak_fit_sample = 32;
/// Many neighbours are parted by no more than a short repeat, known within this at best. (real)
inline constexpr double abutting = 2000;
inline constexpr double least_abutting_spread = 500;
/// The odds that a small contig is on the maps at all are learnt, up to this. (simulated)
inline constexpr double most_belonging = 9;
/// A place needs these odds whatever --min-mapq says, and a rival with them is named. (chosen)
inline constexpr double least_place_odds = 3;
/// A second place with these odds, whose power passes the first's, may be another copy or a
/// palindrome that was measured worse. (simulated)
inline constexpr double true_rival_odds = 10;
inline constexpr double true_rival_power = 3;
/// Two places are one bridge between maps if this share of the contig hangs over them. (simulated)
inline constexpr double bridge_share = 0.75;

// Warnings.

/// More ambiguous bases than this share, or so many that do not fit for each placed one, point to
/// a mistake. (chosen)
inline constexpr double most_ambiguous_share = 0.25;
inline constexpr std::uint64_t most_unfit_per_placed = 3;

}  // namespace rescaf::tuned
