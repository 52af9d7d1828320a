#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `repeats/measure`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// The array's edge is first projected from a part's pair that is this many pairs from it, because
/// the aligner may have paired the nearest ones across the array. Chosen, not tuned.
inline constexpr std::size_t projecting_pair = 2;

/// The edge is then looked for within this many bp. If higher, chance pairs move it. If lower, an
/// indel in the flank loses the molecule. Chosen, not tuned.
inline constexpr double edge_tolerance = 15'000;

/// A flank of this score, in nats, belongs to the locus whatever the molecule's mapq. Derived:
/// about the log of the number of places in a human genome.
inline constexpr double conclusive_anchor_score = 14;

/// A confidently placed molecule needs only this score. If higher, short molecules are lost. If
/// lower, their edge is a guess. Chosen, not tuned.
inline constexpr double min_anchor_score = 4;

/// A flank must score this many nats more than any of its copies. If higher, more molecules are
/// left out. If lower, a SNP that adds one site and another that removes one can assign molecules
/// to the wrong copy. Derived: those two give about 7.
inline constexpr double min_copy_margin = 10;

/// The probability that an allele holds other labels than the reference's array would give. If
/// higher, chance matches far away count. If lower, labelled insertions are lost. Chosen, not
/// tuned.
inline constexpr double other_content_probability = 0.1;

/// The prior probability that an array is longer than a molecule reaches. Chosen, not tuned.
inline constexpr double longer_probability = 0.3;

/// The probability that a molecule goes on with something other than the second flank. If higher,
/// flanks with few labels are not believed. If lower, chimeras are measured. Chosen, not tuned.
inline constexpr double other_sequence_probability = 0.02;

/// The log prior, in nats, against a flank other than the reference's. It breaks ties. Chosen, not
/// tuned.
inline constexpr double other_flank_cost = 0.5;

/// A molecule spans the array if one length has this posterior probability. If higher, fewer
/// molecules are measured. If lower, more are measured wrongly. Chosen, not tuned.
inline constexpr double min_spanning_probability = 0.9;

/// Matches within this many bp of the best give the same length. Chosen, not tuned.
inline constexpr double same_length_distance = 1500;

/// A lower bound lies below every length with this posterior probability. If higher, a molecule
/// with one label of the second flank gives too high a bound. Chosen, not tuned.
inline constexpr double min_possible_probability = 0.01;

/// A molecule has left the locus if it has this many labels that the array does not explain. If
/// higher, rearrangements pass for long arrays. If lower, false labels do the reverse. Chosen, not
/// tuned.
inline constexpr std::size_t min_foreign_labels = 3;

/// A flank's first site is looked for among this many labels after the anchor. If higher, it is
/// slower. If lower, false labels in a long array hide it. Chosen, not tuned.
inline constexpr std::size_t lone_labels = 4;

/// The labels of that site lie within this many standard deviations. If higher, false labels join
/// them. If lower, some of its own are left out. Chosen, not tuned.
inline constexpr double lone_site_deviations = 3;

/// The site needs this many molecules, and these log odds in nats against false labels. If higher,
/// a variant beside the locus is taken for a change of it. If lower, false labels cut a long array
/// short. Chosen, not tuned.
inline constexpr std::size_t min_lone_site_molecules = 3;
inline constexpr double min_lone_site_log_odds = 7;

/// The site is the flank's first only if few of its molecules have a complete flank after it: at
/// most this fraction of those that the miss rate would give. If higher, a SNP cuts an array short.
/// If lower, chance matches hide a variant beside it. Chosen, not tuned.
inline constexpr double max_whole_flank_fraction = 0.25;

/// That is judged only if the miss rate would give this many. Derived: there are then none by
/// chance with a probability of under 2%.
inline constexpr double min_expected_whole_flanks = 4;

/// Molecules that turn off before the array count only if this fraction as many reach it from the
/// same side. Otherwise all haplotypes differ from the reference there, which says nothing of the
/// array. Chosen, not tuned.
inline constexpr double min_reaching_fraction = 0.25;

/// An array's first labelled unit is looked for among this many labels. Chosen, not tuned.
inline constexpr std::uint32_t first_unit_labels = 4;

/// An unknown flank is learnt from up to this many labels. Chosen, not tuned.
inline constexpr std::size_t learnt_flank_labels = 8;

/// It must explain a molecule by this many nats better than the known flanks. If higher, unknown
/// flanks are forced onto known ones. If lower, more drafts are chance. Tuned on simulated ends of
/// 4q and 10q.
inline constexpr double min_learnt_gain = 3;

/// It must do so for this many molecules. If higher, it is missed at low depth. If lower, chimeras
/// make one. Chosen, not tuned.
inline constexpr std::size_t min_learnt_molecules = 4;

/// Up to this many molecules are tried as its first draft. Chosen, not tuned.
inline constexpr std::size_t max_flank_drafts = 20;

/// The labels of an allele are reported up to this many bp beyond the array. If higher, sizing
/// errors blur them. Chosen, not tuned: the labels that tell 4qA from 4qB lie within 27 kb.
inline constexpr double pattern_length = 30'000;

/// The molecules' labels of one site lie within a window of this many bp, plus this fraction of
/// its distance. If higher, neighbouring sites become one. If lower, far ones are lost. Chosen, not
/// tuned.
inline constexpr double pattern_window = 1000;
inline constexpr double pattern_window_fraction = 0.03;

/// A site is reported if this fraction of the molecules that reach it have a label there. Chosen,
/// not tuned.
inline constexpr double min_pattern_fraction = 0.45;

}  // namespace rescaf::repeats::params
