#pragma once

#include <array>
#include <cstddef>

#include "optical/soundness.hpp"

// Every number that decides a call, beyond those of placing in optical/tuning.hpp, whose units and
// marks hold here too. Simulated are variants planted on the human sites; real are the molecules of
// E. coli and of chr22.
namespace rescaf::call::tuned {

// The reference.

/// It is worked on in tiles of this length, each with the molecules that come so near. (chosen)
inline constexpr double tile = 4'000'000;
inline constexpr double tile_margin = 150'000;
/// Labels within so many resolutions pull on each other, so only their mean is measured. (real)
inline constexpr double crowd_resolutions = 1.8;
/// A label within so many resolutions of a site may be a blend that holds it. (chosen)
inline constexpr double blend_resolutions = 0.75;

// Molecules.

/// How much of a molecule's stretch is unknown once it is placed. (derived: 2% over 25 intervals)
inline constexpr double stretch_left = 0.004;
/// The pull of two labels is learnt at so many distances of this step, up to this strength, as if
/// so many more had shown none. (real)
inline constexpr std::size_t pull_steps = 20;
inline constexpr double pull_step = 300;
inline constexpr double strongest_pull = 1200;
inline constexpr double unpulled_labels = 10;
/// A part is sure with the first mapq, and counts at all with the second. (chosen)
inline constexpr int sure_mapq = confident_mapq;
inline constexpr int least_mapq = 3;
/// Input whose N50 is above this is consensus maps. (chosen: no instrument gives such molecules)
inline constexpr double longest_molecule_n50 = 600'000;

// Junctions.

/// What it costs to leave a diagonal and come back, so that a few chance pairs do not. (simulated)
inline constexpr double junction_cost = 5;
/// Between two leaps it takes this score, as any place in an insertion may give chance pairs. A
/// long interval adds at most that. (simulated)
inline constexpr double least_inner_score = 9;
inline constexpr double most_interval_score = 3;
/// A junction without a change of length needs so many labels and as many sites without a partner.
/// (simulated)
inline constexpr std::size_t least_orphans = 2;
/// Two sightings are of one junction within so many standard deviations, if their breaks lie so
/// near. (simulated)
inline constexpr double same_junction_deviations = 3;
inline constexpr double same_junction_reach = 15'000;
/// It takes so many molecules, or this share of the depth, to propose one. (chosen)
inline constexpr std::size_t least_sightings = 2;
inline constexpr double least_sighting_share = 0.006;
/// Sightings this near are joined too, if they undo each other: they may be an inversion's.
/// (chosen)
inline constexpr double longest_threaded = 100'000;
/// An inversion is also looked for this far round a small indel. (simulated)
inline constexpr double threaded_reach = 55'000;
/// A junction of at least this size is the same as a better one on its diagonal that lies so near.
/// (simulated)
inline constexpr double least_sliding = 30'000;
inline constexpr double farthest_slide = 120'000;
/// Sightings on under this share of the molecules show what errors the run makes. Sizes within
/// that share are alike. (real)
inline constexpr double stray_depth_share = 0.2;
inline constexpr double stray_size_share = 0.1;
/// A molecule that turns back within this has folded. (chosen)
inline constexpr double longest_fold = 100'000;
/// So many molecules vote for such an error for each that is sighted. (simulated)
inline constexpr double votes_per_sighting = 2;
/// Of the molecules, this share may leave the reference before a junction's anchor. (simulated)
inline constexpr double anchor_quantile = 0.35;
/// A label within a junction is on this share of the molecules, of which so many are looked at. It
/// scatters within so many standard deviations. (simulated)
inline constexpr double least_label_share = 0.45;
inline constexpr std::size_t most_consensus_molecules = 40;
inline constexpr double label_deviations = 2;
/// Such a label lies on a site within this, plus so many standard errors. (simulated)
inline constexpr double least_site_tolerance = 200;
inline constexpr double site_deviations = 2.5;
/// What a label or a crowd of sites without a partner costs such a consensus. (derived: one in a
/// hundred is gained or lost, and as many are blurred)
inline constexpr double orphan_cost = 3.5;

// Kinds.

/// Nothing shorter is reported. It lies below 500 bp by the error of a size. (chosen)
inline constexpr double least_size = 440;
/// An insertion is a duplication from this length on, and with these odds, to which each crowd that
/// it has twice adds so much. (simulated)
inline constexpr double least_duplication = 27'000;
inline constexpr double least_duplication_odds = 1.9;
inline constexpr double duplicated_crowd_score = 2;
/// From this size on, a change may bring a label onto a site by chance, so its breaks may lie a
/// site further out. (simulated)
inline constexpr double least_misleading = 3000;
/// Enough molecules span a duplication of up to this length. (simulated)
inline constexpr double longest_spanned_duplication = 80'000;
/// The labels within a junction are a turned copy with so many on sites, and these odds. An
/// inversion needs less, as its own map is then put to the molecules. (simulated)
inline constexpr std::size_t least_turned_labels = 2;
inline constexpr double least_turned_odds = 0.5;
inline constexpr double least_inversion_odds = -2;
/// Few labels fit a mirror by chance, so a shorter inversion is not told from indels. (simulated)
inline constexpr double least_inversion = 20'000;
/// The breaks of two junctions are one within this, or this share of what is turned. (simulated)
inline constexpr double same_break = 30'000;
inline constexpr double same_break_share = 0.4;
/// One junction alone proposes an inversion of up to this length. (chosen)
inline constexpr double longest_lone_inversion = 1'000'000;
/// From this length on, one whose ends both meet other junctions has only moved. (chosen)
inline constexpr double least_moved = 100'000;
/// The log odds that the depth must give a deletion or a duplication: one with an end that meets
/// another junction, one of over that length, and any other. An unknown depth gives the last.
/// (simulated)
inline constexpr double shared_depth_odds = 1;
inline constexpr double long_depth_odds = -1;
inline constexpr double least_depth_checked = 1'000'000;
inline constexpr double short_depth_odds = -8;
inline constexpr double unknown_depth_odds = -2;

/// So many sites that come again after the size of a change are a tandem array, between two
/// calls and round one. (chosen)
inline constexpr std::size_t least_array_sites = 3;
inline constexpr std::size_t least_spanned_array_sites = 8;
/// What one more indel within a junction costs, and what orphans cost at most where a stretch may
/// have been replaced. Labels are paired with sites in up to so many ways. (simulated)
inline constexpr double neighbour_cost = 5.5;
inline constexpr double replacement_cost = 1.5;
inline constexpr std::size_t most_inner_pairs = 900;

// Small indels, from the mean length of an interval.

/// An indel is small up to so many standard deviations of one molecule, and a mean leaves out those
/// beyond the second. (simulated)
inline constexpr double small_deviations = 4.5;
inline constexpr double averaged_deviations = 8;
/// One molecule moves a mean by at most so many, (chosen)
inline constexpr double clipped_deviations = 3.5;
/// and it takes so many molecules, and so many standard errors, to propose an indel. (simulated)
inline constexpr std::size_t least_spanning = 4;
inline constexpr double least_mean_deviations = 3.3;
/// With under this share of the next interval's molecules, a site is lost and its pairs are chance.
/// (simulated)
inline constexpr double least_spanning_share = 0.3;
/// It is also tried over up to so many more intervals on each side, if they differ its way by so
/// many. (simulated)
inline constexpr std::size_t most_added_intervals = 2;
inline constexpr double added_deviations = 2;
/// By so many, it is tried only with them. (simulated)
inline constexpr double surely_added_deviations = 3;
/// The degrees of freedom of one molecule's error, and of the error of a mean. (real)
inline constexpr double molecule_freedom = 5;
inline constexpr double mean_freedom = 30;
/// The shares of the molecules that are tried for its size, in so many rounds. (chosen)
inline constexpr std::array tried_fractions{1.0, 0.5, 0.25};
inline constexpr int size_rounds = 12;
/// Where a size on all copies fits about as well as twice that on half, this favours the latter.
/// (simulated)
inline constexpr double all_copies_prior = -1;
/// The error that all molecules share is such that this share of the intervals lies within so many
/// standard deviations, as it would for normal errors. It needs so many intervals. (chosen)
inline constexpr double floor_quantile = 0.8;
inline constexpr double floor_deviations = 1.2816;
inline constexpr std::size_t least_floor_intervals = 50;
/// It is learnt again from the longest one in so many of them, and so on. (chosen)
inline constexpr std::size_t floor_thinning = 3;
/// A site gained beside another moves its label by up to this share of the resolution, give or take
/// that one. (derived: half of it, when they blend)
inline constexpr double moved_site_resolutions = 0.45;
inline constexpr double moved_site_spread = 0.12;
/// A site lost and one gained look like a move of any size, with these odds against. (simulated)
inline constexpr double against_far_move = 3;

// Scoring molecules.

/// A molecule is held by so many pairs before a break, at least by so many, the last of them so
/// near. So many labels are scored beyond the change, or this far into it. (simulated)
inline constexpr std::size_t holding_ties = 4;
inline constexpr std::size_t least_holding_ties = 3;
inline constexpr double farthest_hold = 80'000;
inline constexpr std::size_t scored_labels = 7;
inline constexpr std::size_t scored_labels_of_short = 4;
inline constexpr double farthest_scored = 100'000;
/// With so many labels beside a change, a molecule shows how well that flank fits. It must begin
/// this near to where it should, and is followed up to this score. (simulated)
inline constexpr int labels_to_go_on = 11;
inline constexpr double flank_slack = 1500;
inline constexpr double plain_flank = 30;
/// Within it, another indel of up to this size costs so much, and holds sites up to so many times
/// as densely as usual. (simulated)
inline constexpr double longest_passed_indel = 30'000;
inline constexpr double densest_indel = 2;
inline constexpr double passed_indel_cost = 5;
/// Of at least so many molecules' scores, this quantile is the flank's. (simulated)
inline constexpr std::size_t least_flank_molecules = 3;
inline constexpr double flank_quantile = 0.7;
/// The same for those that show both flanks, of which the placer often pairs only one. (real)
inline constexpr std::size_t least_spanning_flanks = 10;
inline constexpr double both_flanks_quantile = 0.9;
/// The log odds that a flank is more than chance, before it is seen. (simulated)
inline constexpr double flank_prior = -5;
/// The sites are listed this much further than the labels reach. (chosen)
inline constexpr double site_overreach = 1.15;
/// A molecule sees both ends of a shorter indel at once. (chosen)
inline constexpr double longest_short_indel = 8000;
/// No molecule gives an allele more than these odds, since it may be chimeric or misplaced. (real)
inline constexpr double most_molecule_odds = 10;
/// However common the run's own errors are, it may give these. (chosen)
inline constexpr double least_molecule_limit = 2;
/// With these at one door, it has the allele at the other too. (chosen)
inline constexpr double plain_odds = 5;
/// It counts for an allele with these. (chosen)
inline constexpr double telling_odds = 1;

// Genotypes and qualities.

/// Even where all have an allele, this share of the molecules seems not to. (real)
inline constexpr double stray_share = 0.04;
/// A molecule over the junction of a long duplication is told for one this often, against one that
/// follows the reference. (simulated)
inline constexpr double junction_yield = 0.67;
/// Allele fractions are tried in so many steps. (chosen)
inline constexpr int fraction_steps = 200;
/// The log prior of a fraction that no genotype gives. (simulated)
inline constexpr double mosaic_prior = -5;
/// Molecules reach two alleles unequally, so a fraction this near to a genotype's is no mosaic.
/// (simulated)
inline constexpr double fraction_bias = 0.17;
/// Real molecules often share an error of under this size, so such an indel has that prior. (real)
inline constexpr double least_mosaic_size = 4000;
inline constexpr double small_mosaic_prior = -15;
/// An indel of about one size comes once in so many bases. (simulated)
inline constexpr double bases_per_indel = 8'000'000;
/// The log priors of another change within a contig, and of a junction to one place elsewhere.
/// (simulated)
inline constexpr double rearrangement_prior = -12;
inline constexpr double breakend_prior = -16;
/// The same of an interval's mean, whatever its size. (simulated)
inline constexpr double mean_prior = -3;
/// A call with lower odds is not written. (chosen)
inline constexpr double least_written_odds = 0;
/// An inversion's end with under this share of the other's molecules is not borne out. (chosen)
inline constexpr double least_door_share = 0.1;
/// Changes this near, whose sizes differ by under this share, may be one. With the second share
/// they are. A call is another's echo if under the third of its molecules are its own. (simulated)
inline constexpr double rival_reach = 30'000;
inline constexpr double rival_size_share = 0.3;
inline constexpr double same_size_share = 0.1;
inline constexpr double least_own_share = 0.35;
/// Chance pairs put the echo of a long indel, or of another change, so many crowds away. (real)
inline constexpr std::size_t indel_echo_crowds = 1;
inline constexpr std::size_t echo_crowds = 3;
/// Two indels are scored on slightly other labels, so a molecule of one needs this lead to be the
/// other's. (real)
inline constexpr float own_vote_lead = 2;
/// An inversion or a duplication goes before its rivals if this share of its molecules proposed it.
/// (simulated)
inline constexpr double least_proposing_share = 0.1;
/// Among rivals, the votes of a breakend and of a short indel count by these shares, as other
/// changes give rise to both. (simulated)
inline constexpr double breakend_rank = 0.5;
inline constexpr double short_indel_rank = 0.2;
/// A leap of up to this size that under this share of its voters show is another pairing within a
/// crowd. (simulated)
inline constexpr double longest_mispaired = 4000;
inline constexpr double least_leaping_share = 0.25;
/// Up to this size even a common leap may be, so the mean of a span goes first. (simulated)
inline constexpr double longest_faked_leap = 2600;
inline constexpr double faked_leap_rank = 0.08;
/// A molecule that passes two junctions further apart than this has both. (simulated)
inline constexpr double same_passage = 40'000;
/// What lies within a change of up to this length may be its echo. (chosen)
inline constexpr double longest_echoing = 300'000;

// The chance that a call is wrong. All were fitted to the calls of five simulated samples.

/// A size is right within this share, or so many bases. (chosen, as callers are commonly judged)
inline constexpr double allowed_size_share = 0.3;
inline constexpr double allowed_size_error = 500;
/// Of the log odds of a change, this share is believed, less so much. (simulated)
inline constexpr double trusted_odds_share = 0.75;
inline constexpr double overrated_odds = 0.5;
/// The type or size of a real change is wrong at least and at most this often. (simulated)
inline constexpr double least_doubt = 0.002;
inline constexpr double most_doubt = 0.5;
/// An indel adds this times a molecule's error over the allowed one; this for each orphan; and this
/// if it was parted from its neighbours. (simulated)
inline constexpr double size_doubt = 0.03;
inline constexpr double orphan_doubt = 0.07;
inline constexpr double piece_doubt = 0.15;
/// With fewer labels, new sequence and a copy are taken for each other this often. (simulated)
inline constexpr double labels_to_tell_copy = 4;
inline constexpr double copy_doubt = 0.08;
/// An inversion adds this times the square of its breaks' intervals over its size. (simulated)
inline constexpr double break_doubt = 0.1;

// Filters and warnings.

/// A call passes with these log odds of a change, so many molecules for it, so many in all, and
/// this share of its own being sure. (real)
inline constexpr double least_sound_odds = 4.6;
inline constexpr std::size_t least_support = 3;
inline constexpr std::size_t least_depth = 4;
inline constexpr double least_sure_share = 0.5;
/// Without the sequence, so long a stretch without sites is a gap. (chosen)
inline constexpr double least_desert = 100'000;
/// A junction that leaves a contig this near its end only shows how the reference goes on. (chosen)
inline constexpr double contig_end = 30'000;
/// With less depth for each copy, variants are missed; with less in all, most are. (simulated)
inline constexpr double least_depth_per_copy = 10;
inline constexpr double least_useful_depth = 5;

// Copy number.

/// The depth is summed in bins of this length. (chosen)
inline constexpr double bin = 25'000;
/// A part covers its molecule's end if at most so many labels lie beyond it. (chosen)
inline constexpr std::size_t most_loose_labels = 2;
/// Bins are classed by the crowds within this, in classes of at least so many bases. (simulated)
inline constexpr double reach_window = 125'000;
inline constexpr double least_class_bases = 10'000'000;
/// A bin is left out with under this share of the usual reach, or of its depth being sure, or
/// within this share of a molecule's length of an end or a gap. (simulated)
inline constexpr double least_reach = 0.5;
inline constexpr double least_sure_depth = 0.7;
inline constexpr double edge_molecules = 0.6;
/// The noise is learnt from windows of this length, if there are so many. (chosen)
inline constexpr double noise_window = 750'000;
inline constexpr std::size_t least_noise_windows = 30;
/// No copy at all still gives this much depth, in copies. (chosen)
inline constexpr double stray_copies = 0.05;
inline constexpr int most_copies = 40;
/// What a change of copy number costs; at a contig's end; and where a junction ends. (simulated)
inline constexpr double change_cost = 5;
inline constexpr double end_change_cost = 4;
inline constexpr double hinted_change_cost = 1;
/// A shorter change is not reported, unless it is a whole contig. It lies below 500 kb by the error
/// of a length. (simulated)
inline constexpr double least_change = 350'000;

}  // namespace rescaf::call::tuned
