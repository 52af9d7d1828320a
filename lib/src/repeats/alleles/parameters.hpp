#pragma once

#include <array>
#include <cstddef>

// The parameters of `repeats/alleles`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// The fraction of the spanning molecules whose length fits no allele. If higher, small mosaic
/// fractions are missed. If lower, chance matches make alleles. Chosen, not tuned.
inline constexpr double stray_length_fraction = 0.05;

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

/// The same for an allele beyond the ploidy. If higher, mosaics are missed. If lower, they are
/// invented. Chosen, not tuned.
inline constexpr double extra_allele_cost = 10;

/// The same for a spread of sizes. Chosen, not tuned.
inline constexpr double spread_cost = 7;

/// A spread counts only from this many times a molecule's error. If lower, a locus that is merely
/// measured badly seems mosaic. Chosen, not tuned.
inline constexpr double min_spread_deviations = 1.2;

/// A sample has at most this many alleles beyond its ploidy. Chosen, not tuned.
inline constexpr std::size_t max_extra_alleles = 3;

/// Each of those needs this many molecules. If lower, a few chimeras make one. Chosen, not tuned.
inline constexpr double min_extra_molecules = 4;

/// It must lie this many of a molecule's errors from every other. If lower, the tail of one allele
/// passes for another. Chosen, not tuned.
inline constexpr double min_extra_deviations = 4;

/// An allele has under one copy per cell if the log odds for that reach this many nats. If higher,
/// a mosaic passes for a heterozygote. If lower, the reverse happens at low depth. Chosen, not
/// tuned.
inline constexpr double min_mosaic_log_odds = 4;

/// A molecule belongs to a group with at least this probability. Chosen, not tuned.
inline constexpr double min_membership = 0.7;

/// Two alleles within this many of a molecule's errors are sized together, since their molecules
/// overlap. If higher, it is slower. If lower, their intervals are too narrow. Chosen, not tuned.
inline constexpr double close_deviations = 5;

/// Their lengths are tried on a grid of at most this many points, which reaches `grid_deviations`
/// of a molecule's errors beyond them. Chosen, not tuned.
inline constexpr std::size_t grid_points = 100;
inline constexpr double grid_deviations = 2.5;

/// The prior probability that two alleles have the very same length. If higher, close alleles are
/// given one size. If lower, equal ones get wide intervals. Chosen, not tuned.
inline constexpr double equal_prior = 0.4;

/// Otherwise each power of ten of their difference is equally likely, from this many bp on, for
/// `difference_range` in natural log units. Chosen, not tuned: about 100 bp to 100 kb.
inline constexpr double difference_knee = 100;
inline constexpr double difference_range = 7;

/// Two close alleles get different sizes if they differ with this probability. If higher, both get
/// their mean. If lower, noise splits equal ones. Chosen, not tuned.
inline constexpr double min_split_probability = 0.85;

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

}  // namespace rescaf::repeats::params
