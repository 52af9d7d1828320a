#pragma once

#include <array>
#include <utility>

// The parameters of `call/origin`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The log prior, in nats, that a child's variant is new, relative to an inherited one. It is taken
/// from the odds of the call, and from those that each parent lacks it. If higher, false calls and
/// missed carriers become new variants. If lower, true ones are missed. Tuned on simulated trios.
inline constexpr double de_novo_prior = -7;

/// The same for a variant that a tumour has and its normal lacks. Tuned on simulated tumours.
inline constexpr double somatic_prior = -4;

/// The further log prior, in nats, of a new variant on every copy of a diploid child. If higher,
/// two inherited alleles that were taken for one are called new. If lower, new variants with a
/// wrong genotype are missed. Chosen, not tuned.
inline constexpr double homozygous_de_novo_prior = -10;

/// The log prior, in nats, that a mosaic call is an artefact which the control has at the same
/// fraction. If higher, rare somatic variants need a deeper normal. If lower, those artefacts are
/// called somatic. Tuned on simulated tumours.
inline constexpr double shared_artefact_prior = -1;

/// A tumour's candidate that lost against another variant is scored in the normal if its allele
/// fraction is at most this. If higher, other descriptions of inherited variants are scored too. If
/// lower, common somatic variants beside inherited ones are lost. Chosen, not tuned.
inline constexpr double max_second_choice_fraction = 0.4;

/// The fractions of a control's cells that may come from the case, each with its prior probability.
/// If higher, artefacts are called somatic. If lower, a contaminated normal hides somatic variants.
/// Chosen, not tuned.
inline constexpr auto contaminations = std::to_array<std::pair<double, double>>(
    {{0, 0.4}, {0.02, 0.25}, {0.05, 0.2}, {0.1, 0.1}, {0.2, 0.05}});

/// Short molecules often fail to show an insertion, duplication or inversion of over this many bp.
/// If higher, inherited ones are called new against a poor run. If lower, a contaminated normal
/// hides more. Tuned on simulated tumours.
inline constexpr double min_undercounted_size = 30'000;

/// A heterozygous one may then seem to have this allele fraction, with the same effect. Tuned on
/// simulated tumours.
inline constexpr double undercounted_fraction = 0.2;

/// The log prior of that, in nats, against a new variant. If higher, a contaminated normal hides
/// more. If lower, inherited variants are called new. Chosen, not tuned.
inline constexpr double undercounted_prior = 0.5;

/// A variant is not new if a control has another at its place which the case lacks, and their sizes
/// differ by at most this factor. If higher, new variants at a parent's variant are missed. If
/// lower, crowded loci give false ones. Tuned on simulated trios with real variants.
inline constexpr double mistaken_size_factor = 2;

/// A variant is marked as new from these log odds on, in nats, which are 9 to 1. Derived.
inline constexpr double min_new_log_odds = 2.2;

/// Two samples are compared only on at least this many variants. It changes no call. Chosen, not
/// tuned.
inline constexpr double min_relatedness_variants = 20;

/// A family gets a warning if it has this many Mendelian errors for each parental genotype, apart
/// from new variants. True trios had up to 0.017, and wrong ones 0.067 or more. It changes no call.
/// Tuned on simulated trios.
inline constexpr double max_errors_per_parent = 0.033;

/// The warning also needs this many such errors. Chosen, not tuned.
inline constexpr double min_relatedness_errors = 4;

/// A family also gets it if the child has fewer than half of a parent's own heterozygous variants,
/// by this many standard deviations. Chance does that to one parent in 1,400. Chosen, not tuned.
inline constexpr double max_transmission_deviations = 3.2;

/// Two samples whose genotypes differ at a lower rate are taken for one person. It changes no call.
/// Chosen, not tuned.
inline constexpr double max_same_person_difference = 0.1;

/// A rare length is looked for beside each indel of a tumour with at least this allele fraction. If
/// higher, an inherited indel that has lost molecules to the rare allele is skipped. If lower, more
/// places are searched. Tuned on simulated tumours.
inline constexpr double min_common_fraction = 0.15;

/// The molecules are measured from that indel to these distances on either side, in bp. If higher,
/// few molecules span them. If lower, further somatic indels are missed. Tuned on simulated
/// tumours.
inline constexpr std::array rare_length_reaches{15'000.0, 30'000.0, 50'000.0};

/// A molecule has a given length within this many standard deviations. If higher, a rare group
/// takes in stray molecules. If lower, it loses its own. Chosen, not tuned.
inline constexpr double same_length_deviations = 2;

/// It surely has another length beyond this many. If higher, small somatic indels are missed. If
/// lower, the tail of a common allele makes a group. Chosen, not tuned.
inline constexpr double other_length_deviations = 3;

/// A rare length needs this many molecules. If higher, rare variants are missed. If lower, stray
/// molecules make candidates. Tuned on simulated tumours.
inline constexpr double min_rare_molecules = 4;

/// It also needs this fraction of the measured molecules, with the same effect. Tuned on simulated
/// tumours.
inline constexpr double min_rare_fraction = 0.03;

/// The log prior, in nats, of a second choice, when its molecules are weighed again. If higher,
/// stray molecules give somatic calls. If lower, rare ones are missed. Chosen, not tuned.
inline constexpr double second_choice_prior = -12;

/// Two changes of copy number are one variant if this fraction of the longer lies in both. So are a
/// change and a called deletion or duplication. If higher, the uncertain ends of a mosaic give two
/// records. If lower, different changes are joined. Chosen, not tuned.
inline constexpr double min_copy_overlap = 0.7;

/// A sample has another sample's change of copy number if its depth there is worth this many nats.
/// Derived: three standard deviations.
inline constexpr double known_copy_change_cost = 4.5;

/// A change of copy number is this many nats less likely to be new than to be inherited. Chosen,
/// not tuned.
inline constexpr double new_copy_change_cost = 2;

/// It is marked as new from these log odds on. Derived: a quality of 10, as for other variants.
inline constexpr double min_new_copy_odds = 2.3;

}  // namespace rescaf::call::params
