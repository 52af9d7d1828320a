#pragma once

#include <cstddef>
#include <cstdint>

#include "optical/tuning.hpp"

// Every number that decides how maps are assembled. Scores are natural logarithms of odds, lengths
// are in bp, and each number is marked as in optical/tuning.hpp. "(real)" means the E. coli run.
namespace rescaf::assemble::tuned {

using rescaf::tuned::Effort;

// Molecules.

/// With fewer labels, a molecule has no place beyond chance even on a plasmid. (chosen)
inline constexpr std::size_t least_labels = 6;
/// A run of more than this depth is thinned to that. (chosen: 50x reaches what gaps allow)
inline constexpr double most_depth = 120;
inline constexpr double thinned_depth = 100;
/// This share of the bases kept are the longest molecules. The others are spread over all lengths,
/// or small replicons would be lost. (chosen)
inline constexpr double longest_share = 0.6;
/// The errors are learnt from so many molecules, in each round up to this one. (chosen)
inline constexpr std::size_t learning_molecules = 400;
inline constexpr int last_learning_round = 3;
/// Meanwhile, this share of them is taken to have a place on the maps. (chosen)
inline constexpr double share_on_raw_maps = 0.5;
/// A map's raw parts have errors too, so molecules are laid with errors this much wider, and so
/// many more missed and false labels. (simulated and real)
inline constexpr double raw_error_factor = 1.15;
inline constexpr double raw_missed = 0.08;
inline constexpr double raw_false = 0.5;

// Seeds and rounds.

/// A seed has so many labels, of which at most this share lies on the maps. (chosen)
inline constexpr std::size_t least_seed_labels = 10;
inline constexpr double most_laid_of_seed = 0.34;
/// A round tries the longest molecules with this share of the bases left over, or so many.
/// (simulated)
inline constexpr double seed_share = 0.05;
inline constexpr std::size_t least_seeds = 48;
/// A round gains if this share of the molecules is new on the maps, or if the sum of the maps'
/// squared lengths grows by that share. (chosen)
inline constexpr double least_growth = 0.002;
inline constexpr double least_joining = 0.01;
/// The last round has lost at most this share of the molecules that an earlier one had. (chosen)
inline constexpr double most_loss = 0.003;
/// The run ends after so many rounds in a row without a gain, or so many in all. (simulated)
inline constexpr int idle_rounds = 2;
inline constexpr int most_rounds = 20;

// Laying a molecule.

/// Every molecule is sought with the first effort, and a run of so many labels without a place
/// with the second. (simulated)
inline constexpr Effort first_effort{28, false, -3, 20, -7};
inline constexpr Effort second_effort{60, true, -4, 20, -7.5};
inline constexpr std::uint32_t least_sought_labels = 8;
/// A lay scores this much more than the best that chance gives on all maps. (simulated and real)
inline constexpr double lay_margin = 4;
/// A chain with this much less may yet get there, since it pays for its clipped ends. (simulated)
inline constexpr double clip_allowance = 12;
/// Labels that have a lay are chained on a further place if it has so many votes. (simulated)
inline constexpr double least_copy_votes = 7;
/// With this lead elsewhere, a molecule has no say in a consensus. (simulated)
inline constexpr double clear_lead = 5;
/// Its lay there is dropped if it has under so many labels, and under this share of its length.
/// (simulated)
inline constexpr std::uint32_t likeness_labels = 18;
inline constexpr double likeness_share = 0.4;
/// A lay that is chained again stays if it scores this. (chosen)
inline constexpr double least_kept_score = 6;
/// Pairs are by chance where the score falls by this over several steps. (simulated)
inline constexpr double trough = 9;
/// A molecule's stretch is taken as 1 with the weight of so many bases. (chosen)
inline constexpr double stretch_prior = 40'000;

// The consensus.

/// A site goes if no more than this share of the molecules show it, and one comes with more than
/// that. A third must go, for the false label of one molecule in three. (simulated)
inline constexpr double drop_share = 0.34;
inline constexpr double add_share = 0.37;
/// An allele gives way if it has under this share of the molecules. (chosen: half of a haplotype)
inline constexpr double least_allele_share = 0.25;
/// Sites lie this share of the resolution apart at least. Two within so many resolutions are one,
/// if under this share of the rarer one's molecules show both. (real)
inline constexpr double least_spacing = 0.7;
inline constexpr double blend_reach = 1.8;
inline constexpr double least_resolved_share = 0.3;
/// Measurements within so many standard deviations are one group, and within so many of its middle
/// they count for its mean. (chosen; real)
inline constexpr double group_deviations = 1.5;
inline constexpr double mean_deviations = 1.8;
/// How often a round lays the molecules anew and takes their consensus. (simulated)
inline constexpr int polishes = 2;

// Spans.

/// A molecule spans a place if it scores this on both sides. (simulated and real)
inline constexpr double flank_score = 6;
/// Where so many times the spanning molecules leave soon after, flanks of this score are asked too.
/// (simulated)
inline constexpr double long_deniers = 0.6;
inline constexpr double long_flank_score = 15;
/// It leaves a map if it goes on unpaired over so many labels or sites. (simulated)
inline constexpr std::size_t leaving_labels = 7;
/// It counts against so many intervals after its last pair, which may lie before the break.
/// (chosen)
inline constexpr std::uint32_t break_sites = 2;
/// A place needs so many spanning molecules, and this share of those that span or leave it, up to
/// the usual depth. (simulated)
inline constexpr double least_spanning = 2;
inline constexpr double least_spanning_share = 0.1;
/// A map has a usual depth of its own, if all but this share of it is so many times as deep.
/// (simulated)
inline constexpr double own_depth_quantile = 0.25;
inline constexpr double many_copies = 3;
/// A map's end needs so many molecules, and this share of those that reach so far. (simulated)
inline constexpr double least_at_end = 2;
inline constexpr double least_share_at_end = 0.25;
/// A map has so many sites, and this depth, so that twin chimeras make none. (chosen)
inline constexpr std::size_t least_sites = 8;
inline constexpr double least_map_depth = 2.5;
/// One with under so many sites needs this share of the usual depth in the end: it may be made of
/// the poorest molecules of a place that has its map. (simulated)
inline constexpr std::size_t small_map_sites = 60;
inline constexpr double least_small_map_share = 0.15;
/// One with under so many goes too if most of its molecules lie on it by less than half.
/// (simulated)
inline constexpr std::size_t scrap_sites = 28;

// Repeats.

/// A fork is where so many molecules leave, and this share of the usual depth, within so many
/// sites. (simulated)
inline constexpr double least_fork = 3;
inline constexpr double least_fork_share = 0.08;
inline constexpr std::size_t fork_sites = 3;
/// Those within so many sites of it take it. (chosen)
inline constexpr std::size_t fork_reach = 4;
/// With fewer than so many of them and this share of the usual depth, they must go on alike: by
/// this score, on one of the so many longest. (simulated and real)
inline constexpr double plain_fork = 10;
inline constexpr double plain_fork_share = 0.35;
inline constexpr double follower_score = 3;
inline constexpr std::size_t fork_leads = 4;
/// This share of the molecules has a label where their copy has no site. (chosen)
inline constexpr double stray_label_share = 0.05;
/// Sites that score this tell copies apart, if they add up to that. (simulated)
inline constexpr double least_marker_score = 2.5;
inline constexpr double told_apart_score = 9;
/// A lone molecule that spans the repeat adds this. (chosen: it does not suffice)
inline constexpr double spanning_molecule_score = 4;
/// Molecules that leave and come back within this are the other haplotype. (chosen)
inline constexpr double longest_bubble = 400'000;
/// A stretch between two forks is a repeat up to this length if it is so many times as deep as
/// usual; or, where nothing else explains the forks, up to that length. (simulated)
inline constexpr double longest_repeat = 3e6;
inline constexpr double repeat_depth = 1.4;
inline constexpr double longest_shallow_repeat = 600'000;
/// So is what follows a lone fork, if it is so many times as deep. (simulated)
inline constexpr double half_seen_depth = 1.1;
/// A duplication is whole if its own molecules give from this share of the usual depth to that, and
/// all lays under so many times it. (simulated: a copy too many gives about 0.7, and one too
/// few 1.2 to 1.5)
inline constexpr double least_duplication_depth = 0.8;
inline constexpr double most_duplication_depth = 1.15;
inline constexpr double two_copies_depth = 2.1;
/// Then this share of the molecules that enter or leave it must be from its other copy. (chosen)
inline constexpr double least_guests_from_beside = 0.7;
/// The usual depth there is at most that of so many sites on either side. (chosen)
inline constexpr std::size_t around_sites = 300;

// Growth.

/// A molecule may carry a map on if its pairs end within so many sites of the end, and it has so
/// many labels beyond. One with that many is preferred. (chosen)
inline constexpr std::uint32_t end_sites = 4;
inline constexpr std::size_t least_overhang = 2;
inline constexpr std::size_t ample_overhang = 12;
/// An end tries so many molecules in a round, and gives up when so many have failed. (simulated)
inline constexpr int most_templates = 8;
inline constexpr int most_failures = 3;
/// So many of its last sites get a new consensus with each. (chosen)
inline constexpr std::size_t loose_sites = 8;

// Maps on maps.

/// So many sites of each end are compared with all maps, and the last so many thoroughly. (chosen)
inline constexpr std::size_t compared_sites = 400;
inline constexpr std::uint32_t tip_sites = 28;
/// A join is put to the molecules later, but a trim is not. So its match must score this much more
/// than chance. (simulated and real)
inline constexpr double sure_match_margin = 9;
/// A match reaches an end if it leaves at most so many sites, which few molecules made. (simulated)
inline constexpr std::size_t ragged_sites = 6;
/// Two matches are one doubled stretch with at most so many sites between them. (chosen)
inline constexpr std::size_t bubble_sites = 12;
/// A way round a variant has under this share of the usual depth. (derived: between a haplotype's
/// and both's)
inline constexpr double haplotype_depth = 0.75;
/// Two ends that lie in each other's maps may differ by this much. (chosen)
inline constexpr double longest_end_bubble = 1.2e6;
/// A circle is tested with this much of a second turn, which most molecules fit into. (chosen)
inline constexpr double circle_overlap = 600'000;
/// A molecule that covers so many turns shows a tandem repeat, and no circle. (chosen)
inline constexpr double most_turns = 1.2;

// Why a map ends.

/// The depth of an end is taken over this length. It is thin with this share of the usual depth,
/// or under that depth. (chosen)
inline constexpr double end_length = 200'000;
inline constexpr double thin_share = 0.25;
inline constexpr double thin_depth = 5;
/// Molecules end there if they do so from this far before to that far beyond it. (chosen)
inline constexpr double end_slack = 15'000;
inline constexpr double bare_length = 60'000;

}  // namespace rescaf::assemble::tuned
