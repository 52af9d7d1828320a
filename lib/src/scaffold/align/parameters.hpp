#pragma once

#include <cstddef>

// The parameters of `scaffold/align`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A window has a copy elsewhere with these log odds, in nats. Chance gives less than one such in a
/// human genome. If higher, poor overlaps are missed. If lower, unrelated maps are merged. Chosen,
/// not tuned.
inline constexpr double min_copy_log_odds = 10;

/// Copies of a repeat differ on a measured map, so a chain with this fraction of the best score is
/// an alternative. If higher, copies are missed. If lower, alignment is slower. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr double alternative_fraction_on_maps = 0.6;

/// A contig's outer pairs are kept unless they cost more than this many nats. If higher, chance
/// pairs hide a chimeric end. If lower, true ends look unsupported. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double contig_end_pair_bonus = 1;

/// An alternative place with these log odds, in nats, makes a contig ambiguous. If higher, repeats
/// are placed at the wrong copy. If lower, chance matches keep contigs out. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr double true_alternative_log_odds = 3;

/// With an alternative of these log odds, the contig waits for gap filling, where most chance
/// places are already taken. If higher, repeats are placed early and wrongly. If lower, more
/// contigs wait. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double weak_alternative_log_odds = -2;

/// Errors alone may give one copy of a repeat this lead over another, in nats. If higher, contigs
/// that contain a repeat are ambiguous. If lower, the wrong copy wins. Tuned on simulated drafts
/// with repeats and chimeras.
inline constexpr double copy_lead = 9;

/// That lead grows by this factor times the square root of the score, with the same effect. Tuned
/// on simulated drafts with repeats and chimeras.
inline constexpr double copy_lead_per_root = 2.2;

/// A step is clean if its squared error is within this many variances. If higher, chance steps are
/// clean and breaks move outwards. If lower, breaks move inwards. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double clean_variances = 6;

/// An alignment is split where it skips this many bp of the map, in which another contig may lie.
/// If higher, misassemblies that skip a short contig go unnoticed. If lower, alignments are split
/// needlessly. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double min_splitting_deletion = 10'000;

/// Each map's stretch starts at the common scale, with the weight of this many bp. If higher, gaps
/// on a stretched map are off. If lower, maps with few contigs get a noisy stretch. Chosen, not
/// tuned.
inline constexpr double prior_map_bases = 200'000;

/// This many of them must be the contig's sites, with the same effect. Tuned on simulated drafts
/// with repeats and chimeras.
inline constexpr std::size_t min_contradicting_sites = 3;

/// An end that fits where it lies with this score, in nats, contradicts nothing. If higher, noisy
/// ends give false breaks. If lower, chimeric ends pass. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double min_end_fit = 1;

/// Nor does an end in which at most this fraction of the labels and site clusters is unpaired. If
/// higher, chimeric ends pass. If lower, densely labelled ends give false breaks. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr double max_unpaired_fraction = 0.15;

/// For that test, a label pairs with a site within this many resolutions, with the same effect.
/// Tuned on simulated drafts with repeats and chimeras.
inline constexpr double end_match_resolutions = 1.2;

/// A contig's end is tested on this many outer sites. If higher, a short foreign end is outweighed.
/// If lower, true ends fail by noise. Tuned on simulated drafts with repeats and chimeras.
inline constexpr std::size_t few_end_sites = 4;

/// It is tested again on this many, with the same effect. Tuned on simulated drafts with repeats
/// and chimeras.
inline constexpr std::size_t more_end_sites = 7;

/// Those sites support the end with this score, in nats. If higher, fewer joins are made. If lower,
/// more joins are wrong. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double min_trusted_fit = 2;

/// Within this many sites of a map's end, a misfit is taken for noise. If higher, chimeras there
/// join two maps. If lower, sound contigs do not. Tuned on simulated drafts with repeats and
/// chimeras.
inline constexpr double sites_near_map_end = 14;

/// A run of N in a contig may be too short by this many bp. If higher, false joins at gaps go
/// unnoticed. If lower, underestimated gaps are reported as breaks. Chosen, not tuned.
inline constexpr double largest_gap_error = 5'000'000;

/// After a run of N, it takes this many sites to contradict a map. If higher, false joins before
/// short blocks go unnoticed. If lower, blocks too short to be found give false breaks. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr std::size_t min_sites_after_gap = 15;

/// At most this many sites of an end or block are searched for. If higher, the search is slower. If
/// lower, it has less evidence. Tuned on simulated drafts with repeats and chimeras.
inline constexpr std::size_t max_searched_sites = 25;

/// A block is found if it leads chance and its second place by this many nats. If higher, short
/// blocks stay unconfirmed. If lower, gaps get wrong sizes. Tuned on simulated drafts with repeats
/// and chimeras.
inline constexpr double block_lead = 1.5;

}  // namespace rescaf::params
