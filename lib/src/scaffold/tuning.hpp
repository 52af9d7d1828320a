#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

// Every number that decides a layout, beyond those of placing in optical/tuning.hpp, whose units
// and marks hold here too. Simulated are drafts with repeats and chimeras; real are the contigs of
// E. coli on their map.
namespace rescaf::tuned {

// The maps among each other.

/// Maps are compared so many labels at a time, in steps of so many. (simulated)
inline constexpr std::size_t map_window = 56;
inline constexpr std::size_t map_window_step = 36;
/// Two maps differ by the errors of both. These are for poor ones. (simulated)
inline constexpr double miss_rate_between_maps = 0.17;
inline constexpr double false_rate_between_maps = 2.5;
inline constexpr double label_error_between_maps = 220;
inline constexpr double sizing_error_between_maps = 170;
/// A copy needs these odds, and so many are kept. (chosen: under one by chance in a human genome)
inline constexpr double sure_copy_log_odds = 10;
inline constexpr std::size_t most_copies = 8;
/// If this share of the windows has a copy, the others are searched again. (simulated)
inline constexpr double copy_share_of_alleles = 0.25;
/// Two maps may differ for so long, as at an inversion, and still be one place, if they match in
/// this share. (chosen)
inline constexpr double longest_unshared = 3'000'000;
inline constexpr double least_matched_share = 0.5;
/// Two maps fork if both have more labels than this left. A fork is known within so many marks.
/// (simulated)
inline constexpr std::size_t labels_of_a_fork = 20;
inline constexpr double fork_marks = 4;
/// Chance may carry what they share so many times further, which matters where no contig tells.
/// (simulated)
inline constexpr double fork_overshoot = 4;
/// A map that reaches no further than this beyond another ends with it. (chosen)
inline constexpr double least_overhang = 10'000;
/// What is shorter than the first may well be a repeat. What is longer than the second for each
/// fork at its ends is none. (chosen, by the segmental duplications of human genomes)
inline constexpr double longest_repeat = 500'000;
inline constexpr double beyond_any_repeat = 1'000'000;
/// Repeats do not put this share of the maps, and so many bases, into overlaps of their ends.
/// (chosen)
inline constexpr double least_staggered_share = 0.5;
inline constexpr double least_staggered_bases = 5'000'000;
/// An overlap is a repeat if a third map shares this much of it, and then forks. (chosen)
inline constexpr double repeat_share_of_overlap = 0.7;
/// The maps are compared again after each change, so often at most. (chosen: a cut, a merge and a
/// copy take one each)
inline constexpr int most_map_rounds = 6;
/// A map is weak where fewer of its molecules span a label, or it has under this share of the usual
/// coverage; but not so near its ends, where that is always so. (chosen; no real map with a known
/// chimera was at hand)
inline constexpr double least_spanning_percent = 35;
inline constexpr double least_coverage_share = 0.3;
inline constexpr double weak_map_end = 60'000;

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
/// Nor does one in which at most this share of the labels and crowds of sites have no partner
/// within so many resolutions. (simulated)
inline constexpr double most_orphan_share = 0.15;
inline constexpr double crowd_resolutions = 1.2;
/// An end's last few marks, and then more, bear it out with this score. One that they do not may be
/// joined over so short a gap. (simulated)
inline constexpr std::size_t few_end_marks = 4;
inline constexpr std::size_t more_end_marks = 7;
inline constexpr double least_trusted_fit = 2;
inline constexpr double widest_untrusted_gap = 12'000;
/// A shorter contig with such an end may only hold a copy of a repeat. (simulated)
inline constexpr double shortest_with_doubtful_end = 170'000;
/// Within so many marks of a map's end, a misfit is noise. (simulated)
inline constexpr double marks_near_map_end = 14;
/// One step in six is clean by chance, so a chain may overshoot its true end by one or two. A
/// break lies after so many clean steps from the end, and within so many marks beyond. (simulated)
inline constexpr int steps_beyond_chance = 4;
inline constexpr std::ptrdiff_t marks_beyond_break = 5;
/// With under this share placed, a contig needs so many bases there. Other contigs may take the
/// first share of such a minor part, and the second of a major one. (simulated)
inline constexpr double least_placed_share = 0.5;
inline constexpr double least_minor_part = 200'000;
inline constexpr double most_taken_of_minor = 0.25;
inline constexpr double most_taken_of_major = 0.75;
/// A gap's size may be too small by this much. (chosen)
inline constexpr double largest_gap_error = 5'000'000;
/// After a gap it takes so many marks to contradict a map, and so many are looked at. (simulated)
inline constexpr std::size_t least_marks_after_gap = 15;
inline constexpr std::size_t most_marks_after_gap = 25;
/// A block beyond a gap is found if it has so many marks, and this lead over chance and its second
/// place. (simulated)
inline constexpr std::size_t least_block_marks = 3;
inline constexpr double block_lead = 1.5;
/// A loose end lies at the end of a map if it fits there with these log odds. (simulated)
inline constexpr double least_map_end_fit = 2;
/// An indel of the other haplotype may keep up to so many marks at an end from being matched. Such
/// an end is cut only if it fits elsewhere, with these log odds. (simulated)
inline constexpr std::size_t most_allelic_marks = 20;
inline constexpr double least_foreign_fit = 1;
/// There is another haplotype if the maps cover their guide so many times, or if the contigs show
/// an indel of this size in so many bases. (simulated)
inline constexpr double least_diploid_cover = 1.3;
inline constexpr double least_allelic_indel = 5000;
inline constexpr double bases_per_allelic_indel = 20'000'000;
/// A witness is asked about so many marks on either side of a break. It needs so many clean steps
/// among the nearest so many. (simulated)
inline constexpr std::ptrdiff_t witness_flank = 20;
inline constexpr std::ptrdiff_t witness_steps = 3;
inline constexpr std::ptrdiff_t witness_near = 10;

// Arranging.

/// A base that is covered twice loses this much of what one that is covered gains: so a contig
/// stays if about a third of it is its own. (chosen)
inline constexpr double doubled_base_cost = 0.55;
/// It loses more if under this share of the neighbours overlap, with so many made-up overlaps.
/// (simulated)
inline constexpr double rare_doubled_base_cost = 4;
inline constexpr double rare_overlap_share = 0.1;
inline constexpr double prior_overlaps = 5;
/// Of two that cover the same, the better fit stays. (chosen)
inline constexpr double bases_per_evidence = 50;
/// The slack of neighbours excuses an overlap up to this share of the shorter. (real)
inline constexpr double most_overlap_share = 0.5;

// Filling gaps.

/// With more marks, a contig that the placer could not place is not there. (simulated)
inline constexpr std::size_t most_filler_marks = 40;
/// How far a small contig may reach into its neighbour, in bases and as a share. (real)
inline constexpr double most_overlap = 4000;
inline constexpr double overlap_share = 0.25;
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
/// With more free labels on both strands, the starts come from an index, and the sum of the weak
/// fits from so many labels. (simulated)
inline constexpr std::size_t most_walked_labels = 4000;
inline constexpr std::size_t sampled_labels = 128;
/// Its seeds begin at one of a contig's first so many marks, and their squared errors add up to so
/// many variances. Its bins grow from this width, as the errors do. (simulated)
inline constexpr std::size_t seeded_marks = 7;
inline constexpr double seed_misfit = 8;
inline constexpr double first_gap_bin = 4;
static_assert(seeded_marks * (most_blended_after + 1) <= std::numeric_limits<std::uint64_t>::digits,
              "GapIndex has a bit for each node");
/// A seed needs a score that chance gives at most so often among the free labels: the first for
/// all contigs together, but the second for each. (simulated)
inline constexpr double all_chance_seeds = 2'000'000;
inline constexpr double least_chance_seeds = 500;
/// These bound the time of a contig in a tandem array. (chosen)
inline constexpr std::size_t most_gap_probes = 256;
inline constexpr std::size_t most_walks = 200'000;
inline constexpr std::size_t most_fits = 1000;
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
/// So many marks that hang over a map's end speak against a map in which they fit with these log
/// odds. (simulated)
inline constexpr std::size_t least_overhang_marks = 4;
inline constexpr double least_overhang_fit = 2;
/// Two places are one bridge between maps if this share of the contig hangs over them. (simulated)
inline constexpr double bridge_share = 0.75;

// Trimming overlaps.

/// Beyond what the map's errors allow, it must come so near to showing an overlap, and that is then
/// looked for so far: the last labels may be blends. (simulated)
inline constexpr std::int64_t least_overlap_slack = 500;
inline constexpr std::int64_t overlap_slack = 3000;
/// It has at least so many bases, and at most this share of edits. (chosen: 1% of differences pass)
inline constexpr std::int64_t least_trimmed = 40;
inline constexpr double most_overlap_edits = 0.04;
/// It is found by up to so many bases, which may fit in so many places. Alignments that end within
/// so many bases are one. The first try allows so many edits. (chosen)
inline constexpr std::int64_t longest_probe = 10'000;
inline constexpr std::size_t most_checked_overlaps = 8;
inline constexpr int same_end = 10;
inline constexpr int first_band = 64;

// Warnings.

/// More ambiguous bases than this share, or so many that do not fit for each placed one, point to
/// a mistake. (chosen)
inline constexpr double most_ambiguous_share = 0.25;
inline constexpr std::uint64_t most_unfit_per_placed = 3;

}  // namespace rescaf::tuned
