#pragma once

#include <array>
#include <cstddef>

// The parameters of `repeats/alleles`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// The fraction of the spanning molecules whose length fits no allele. If higher, small mosaic
/// fractions are missed. If lower, chance matches make alleles. Tuned on the real E. coli
/// molecules.
inline constexpr double stray_length_fraction = 0.08;

/// The fraction of the lower bounds that exceed their allele, as where a molecule's end is
/// unlabelled. If higher, long alleles are missed. If lower, such ends make one. Chosen, not tuned.
inline constexpr double stray_bound_fraction = 0.04;

/// The fraction of the molecules that leave the locus although their allele does not, as chimeras
/// do. If higher, rearranged alleles are missed. If lower, chimeras make one. Chosen, not tuned.
inline constexpr double stray_leaving_fraction = 0.08;

/// The probability that a molecule is given the wrong flank. Chosen, not tuned.
inline constexpr double wrong_flank_probability = 0.03;

/// At least this fraction of the lengths are taken for outliers, whatever the run's errors say.
/// If higher, close alleles are not told apart. If lower, outliers make alleles. Chosen, not tuned.
inline constexpr double min_outlier_fraction = 0.04;

/// The rounds of expectation maximisation. Chosen, not tuned.
inline constexpr int fit_rounds = 15;

/// A new group of molecules starts with this fraction of them. Chosen, not tuned.
inline constexpr double new_group_fraction = 0.2;

/// At most about this many lengths are tried as its start. Chosen, not tuned.
inline constexpr std::size_t max_group_starts = 60;

/// A further allele within the ploidy must gain this many nats. If higher, close alleles are one.
/// If lower, noise splits one. Chosen, not tuned.
inline constexpr double allele_cost = 4;

/// The same for an allele that is longer than its molecules, and so has no size to be fitted. If
/// higher, it is missed at low depth. If lower, unlabelled ends make one. Chosen, not tuned.
inline constexpr double open_allele_cost = 3;

/// An allele beyond the ploidy must gain this many nats more. If higher, mosaics are missed. If
/// lower, they are invented. Chosen, not tuned.
inline constexpr double extra_allele_cost = 6;

/// A sample is not called homozygous if a second allele comes within this many nats. If higher,
/// more second alleles get no size. If lower, long ones are missed at low depth. Chosen, not tuned.
inline constexpr double doubt_margin = 2;

/// The search ends when no step gains this many nats. Chosen, not tuned.
inline constexpr double min_improvement = 0.1;

/// A spread of sizes must gain this many nats. Chosen, not tuned.
inline constexpr double spread_cost = 7;

/// A spread counts only from this many times a molecule's error. If lower, a locus that is merely
/// measured badly seems mosaic. Chosen, not tuned.
inline constexpr double min_spread_deviations = 1.2;

/// It needs this many molecules. If lower, two alleles of few molecules pass for one spread. Tuned
/// on simulated long arrays.
inline constexpr double min_spread_molecules = 8;

/// It is reported only from half a unit and this many bp, and for an allele that has changed by
/// more than it. Near the reference's length it shows crowded sites, and not instability. Tuned on
/// the real molecules.
inline constexpr double min_reported_spread = 400;

/// A sample has at most this many alleles beyond its ploidy. Chosen, not tuned.
inline constexpr std::size_t max_extra_alleles = 3;

/// Each of those needs this many molecules. If lower, a few chimeras make one. Chosen, not tuned.
inline constexpr double min_extra_molecules = 4;

/// An allele with only two molecules needs a fraction that amounts to this many copies. If lower,
/// two folded molecules make one. Tuned on the real E. coli molecules.
inline constexpr double min_copies_of_small_group = 0.6;

/// An extra allele must lie this many of a molecule's errors from every other. If lower, the tail
/// of one allele passes for another. Chosen, not tuned.
inline constexpr double min_extra_deviations = 4;

/// An allele has under one copy per cell if the log odds for that reach this many nats. If higher,
/// a mosaic passes for a heterozygote. If lower, the reverse happens at low depth. Chosen, not
/// tuned.
inline constexpr double min_mosaic_log_odds = 4;

/// A molecule belongs to a group with at least this probability. Chosen, not tuned.
inline constexpr double min_membership = 0.7;

/// An interval widens if the molecules within this many of their errors scatter too much. Further
/// ones are outliers. Chosen, not tuned.
inline constexpr double max_scatter_deviations = 3.5;

/// Two alleles within this many of a molecule's errors are sized together, since their molecules
/// overlap. If higher, it is slower. If lower, their intervals are too narrow. Chosen, not tuned.
inline constexpr double close_deviations = 5;

/// Their lengths are tried on a grid of at most this many points, which reaches `grid_deviations`
/// of a molecule's errors beyond them. Chosen, not tuned.
inline constexpr std::size_t grid_points = 100;
inline constexpr double grid_deviations = 2.5;

/// The prior probability that two alleles have the very same length, beyond what chance gives. If
/// higher, close alleles are given one size. If lower, equal ones get wide intervals. Chosen, not
/// tuned.
inline constexpr double equal_prior = 0.15;

/// The prior probability that an allele of a short unit has about the reference's length, and the
/// standard deviation of such alleles in bp. If higher, two small expansions are taken for one
/// large one. If lower, the reverse happens. Chosen, not tuned.
inline constexpr double near_reference_prior = 0.7;
inline constexpr double near_reference_deviation = 60;

/// Among other alleles, each power of ten of the change is equally likely from this many bp on, or
/// from this many units. They span `change_range` in natural log units. Chosen, not tuned.
inline constexpr double change_knee = 500;
inline constexpr double change_knee_units = 10;
inline constexpr double change_range = 4;

/// Two close alleles get different sizes if they probably differ by this many of a molecule's
/// errors. If higher, both get their mean. If lower, noise splits equal ones. Chosen, not tuned.
inline constexpr double min_split_deviations = 0.7;

/// They must also probably differ by this many bp. Tuned on the real molecules.
inline constexpr double min_split_difference = 350;

/// All molecules are taken to share an error of at least this many bp, as from sites that merge. If
/// lower, intervals at high depth are too narrow. Tuned on simulated arrays.
inline constexpr double min_shared_error = 40;

/// The learnt shared error fits most intervals, but its tails are heavier than normal. Its variance
/// is multiplied by this. Tuned on the real E. coli molecules.
inline constexpr double shared_tail_factor = 1.5;

/// At one locus the molecules' errors may be larger than the run's by these factors, with these
/// prior probabilities. Without that, a noisy locus passes for two alleles. Chosen, not tuned.
struct ErrorFactor {
  double factor;
  double prior;
};
inline constexpr std::array error_factors{ErrorFactor{1, 0.9}, ErrorFactor{1.3, 0.1}};

/// Two close alleles of an array with units of at least this many bp probably differ from the
/// reference by whole units. With shorter units, molecules could not show that. Chosen, not tuned.
inline constexpr double min_whole_unit = 2000;

/// The probability of that, and the standard deviation of such a length as a fraction of the unit.
/// If higher and narrower, lengths are forced onto whole units. Chosen, not tuned.
inline constexpr double whole_unit_probability = 0.8;
inline constexpr double whole_unit_deviation = 0.06;

/// An allele is checked for labels that the reference lacks only if it has this many molecules. If
/// lower, false labels agree by chance. Chosen, not tuned.
inline constexpr std::size_t min_foreign_label_molecules = 6;

/// The labels are compared with each flank's first site, and those within this many bp. If higher,
/// sizing errors make differences. Tuned on simulated arrays.
inline constexpr double compared_length = 20'000;

/// A foreign label must be in this fraction of the molecules. If lower, false labels agree by
/// chance. If higher, a poor run has none. Chosen, not tuned.
inline constexpr double min_foreign_label_fraction = 0.6;

/// A label is the reference's site if it lies within this many bp of it. Chosen, not tuned.
inline constexpr double same_site_distance = 1200;

}  // namespace rescaf::repeats::params
