#pragma once

#include <cstddef>

// The parameters of `call/genotype`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The length of one interval adds at most this many nats to a block's score. If higher, one long
/// interval makes a block. If lower, sparse regions lose evidence. Tuned on simulated diploids with
/// planted variants.
inline constexpr double max_interval_score = 3;

/// A molecule is anchored by up to this many pairs before a breakpoint. If higher, scoring is
/// slower. If lower, its stretch is less well known. Tuned on simulated diploids with planted
/// variants.
inline constexpr std::size_t anchor_pairs = 4;

/// It needs at least this many pairs there. If higher, fewer molecules are counted. If lower,
/// chance pairs anchor wrong ones. Tuned on simulated diploids with planted variants.
inline constexpr std::size_t min_anchor_pairs = 3;

/// This many labels beyond the variant are scored. If higher, the next variant interferes. If
/// lower, alleles are told apart less well. Tuned on simulated diploids with planted variants.
inline constexpr std::size_t scored_labels = 7;

/// The same for a short indel, whose evidence lies in one interval. Tuned on simulated diploids
/// with planted variants.
inline constexpr std::size_t scored_labels_of_short = 4;

/// A molecule shows how well a flank fits if it has this many labels there. If higher, few
/// molecules test the flank. If lower, short flanks make true calls look weak. Tuned on simulated
/// diploids with planted variants.
inline constexpr int min_flank_labels = 11;

/// Its flank must start within this many bp of where the allele puts it, plus the sizing error. If
/// higher, chance pairs count as a flank. If lower, true flanks are missed. Tuned on simulated
/// diploids with planted variants.
inline constexpr double flank_slack = 1500;

/// A flank is followed up to this score, in nats, and then sets no limit on the call. If higher,
/// scoring is slower. If lower, chance flanks set no limit either. Tuned on simulated diploids with
/// planted variants.
inline constexpr double conclusive_flank_score = 30;

/// A flank may contain another indel of up to this many bp. If higher, chance flanks score better.
/// If lower, calls beside another variant look weak. Tuned on simulated diploids with planted
/// variants.
inline constexpr double max_passed_indel = 30'000;

/// That indel may hold sites at up to this multiple of the mean density, with the same effect.
/// Tuned on simulated diploids with planted variants.
inline constexpr double densest_indel = 2;

/// What that indel costs, in nats. If higher, calls beside another variant look weak. If lower,
/// chance flanks score better. Tuned on simulated diploids with planted variants.
inline constexpr double passed_indel_cost = 5;

/// A flank limits a call only if this many molecules show it. If higher, false calls at low depth
/// pass. If lower, one poor molecule weakens a true call. Tuned on simulated diploids with planted
/// variants.
inline constexpr std::size_t min_flank_molecules = 3;

/// The flank's score is this quantile of theirs. If higher, one lucky molecule saves a false call.
/// If lower, poor molecules weaken a true one. Tuned on simulated diploids with planted variants.
inline constexpr double flank_quantile = 0.7;

/// The same as `min_flank_molecules`, for molecules that show both flanks. It is higher because the
/// aligner often pairs only one. Tuned on the real E. coli and chr22 molecules.
inline constexpr std::size_t min_spanning_flanks = 10;

/// The same as `flank_quantile`, for those molecules. Tuned on the real E. coli and chr22
/// molecules.
inline constexpr double both_flanks_quantile = 0.9;

/// The prior log odds, in nats, that a flank is more than a chance match. If higher, false indels
/// beside other breakpoints pass. If lower, true ones in sparse regions fail. Tuned on simulated
/// diploids with planted variants.
inline constexpr double flank_prior = -5;

/// Sites are listed up to this multiple of the distance that the labels reach. If higher, scoring
/// is slower. If lower, the last labels of a shrunk molecule find no site. Chosen, not tuned.
inline constexpr double site_overreach = 1.15;

/// A molecule over the junction of a long duplication is recognised this often, relative to one
/// over a reference junction. It serves the first genotype, by which candidates compete. If higher,
/// that allele fraction comes out too low. If lower, it comes out too high. Tuned on simulated
/// diploids with planted variants.
inline constexpr double junction_yield = 0.67;

/// The allele fraction is searched in this many steps. If higher, it is slightly slower. If lower,
/// it is coarser. Chosen, not tuned.
inline constexpr int fraction_steps = 200;

/// Molecules are not counted equally for both alleles, so a fraction within this of a genotype's is
/// not mosaic. If higher, mosaics near a genotype are not flagged. If lower, inherited variants
/// are. Tuned on simulated diploids with planted variants.
inline constexpr double fraction_bias = 0.17;

/// Real molecules often share errors of under this many bp, so a smaller mosaic indel gets
/// `small_mosaic_prior`. If higher, true mosaic indels are missed. If lower, those errors are
/// called. Tuned on the real E. coli and chr22 molecules.
inline constexpr double min_mosaic_size = 4000;

/// That log prior, in nats. If higher, those errors are called. If lower, small mosaic indels need
/// more molecules. Tuned on the real E. coli and chr22 molecules.
inline constexpr double small_mosaic_prior = -15;

/// The prior expects an indel of about a given size once in this many bp. If higher, weak true
/// indels are lost. If lower, false ones pass. Tuned on simulated diploids with planted variants.
inline constexpr double bases_per_indel = 8'000'000;

/// The log prior, in nats, of a given inversion or duplication. If higher, false ones pass. If
/// lower, weak true ones are lost. Tuned on simulated diploids with planted variants.
inline constexpr double rearrangement_prior = -12;

/// The log prior, in nats, of a given junction between distant places. If higher, chimeras that
/// agree by chance pass. If lower, rare translocations are lost. Tuned on simulated diploids with
/// planted variants.
inline constexpr double breakend_prior = -16;

/// For QUAL, a size is right within this fraction, as callers are commonly judged. If higher, QUAL
/// of small indels rises. If lower, it falls. Chosen, not tuned.
inline constexpr double allowed_size_fraction = 0.3;

/// A size is also right within this many bp, with the same effect. Chosen, not tuned.
inline constexpr double allowed_size_error = 500;

/// The factor on a call's log odds that makes them match how often calls are real. If higher, QUAL
/// is too high. If lower, it is too low. Fitted to the calls of five simulated samples.
inline constexpr double trusted_odds_fraction = 0.75;

/// What is then subtracted from them, in nats. If higher, QUAL is too low. If lower, it is too
/// high. Fitted to the calls of five simulated samples.
inline constexpr double overrated_odds = 0.5;

/// The lowest probability that a real variant has the wrong type or size. It caps QUAL at 27. If
/// higher, that cap falls. If lower, it rises. Fitted to the calls of five simulated samples.
inline constexpr double min_error_rate = 0.002;

/// The highest such probability. If higher, doubtful calls get a QUAL under 3. If lower, they get
/// more. Fitted to the calls of five simulated samples.
inline constexpr double max_error_rate = 0.5;

/// An indel adds this probability, times one molecule's sizing error over the allowed error. If
/// higher, QUAL of small indels falls. If lower, it rises. Fitted to the calls of five simulated
/// samples.
inline constexpr double size_error_weight = 0.03;

/// It adds this probability for each unpaired label or site within it. If higher, QUAL of complex
/// indels falls. If lower, it rises. Fitted to the calls of five simulated samples.
inline constexpr double error_rate_per_unpaired = 0.07;

/// It adds this probability if it was split from its neighbours. If higher, QUAL of such indels
/// falls. If lower, it rises. Fitted to the calls of five simulated samples.
inline constexpr double split_indel_error_rate = 0.15;

/// With fewer labels than this, new sequence and a duplication can be mistaken for each other. If
/// higher, more long insertions and duplications lose QUAL. If lower, fewer do. Fitted to the calls
/// of five simulated samples.
inline constexpr double labels_to_tell_copy = 4;

/// The probability of that mistake. If higher, those calls lose more QUAL. If lower, they lose
/// less. Fitted to the calls of five simulated samples.
inline constexpr double copy_error_rate = 0.08;

/// An inversion adds this probability, times the square of its confidence intervals over its size.
/// If higher, QUAL of short inversions falls. If lower, it rises. Fitted to the calls of five
/// simulated samples.
inline constexpr double inversion_error_weight = 0.1;

/// This fraction of a junction's molecules, those with the fewest labels before a breakpoint, is
/// not counted there, and nor are other molecules with as few. If higher, fewer molecules decide
/// the genotype. If lower, the junction seems rarer than it is. Tuned on simulated rearrangements.
inline constexpr double short_anchor_fraction = 0.15;

/// The log prior, in nats, that the sequence at a breakpoint has another copy number than the
/// ploidy. If higher, noise in the depth changes genotypes. If lower, junctions on a trisomy are
/// flagged MOSAIC. Chosen, not tuned.
inline constexpr double aneuploid_prior = -2;

/// The log prior, in nats, that a breakend's copies are added to the ploidy on one side, as at the
/// source of a copy. If higher, mosaic junctions look inherited. If lower, copies are flagged
/// MOSAIC. Chosen, not tuned.
inline constexpr double gained_side_prior = -1;

/// The log prior, in nats, of each copy of a junction after the first. Large variants are rare, and
/// so mostly heterozygous. If higher, heterozygous duplications are called 1/1. If lower, the
/// reverse happens. Chosen, not tuned.
inline constexpr double further_copy_prior = -1;

/// The log prior, in nats, that a junction has more copies than the ploidy. If higher, homozygous
/// duplications lose their genotype. If lower, small amplifications are called 1/1. Chosen, not
/// tuned.
inline constexpr double amplified_prior = -4;

/// The most copies per cell that are tried for a junction. If higher, the estimate is coarser. If
/// lower, it is capped earlier. Chosen, not tuned.
inline constexpr double max_junction_copies = 1000;

}  // namespace rescaf::call::params
