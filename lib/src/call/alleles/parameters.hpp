#pragma once

#include <cstddef>

// The parameters of `call/alleles`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// Two alleles must explain the lengths better than one allele and the reference, by this many
/// nats. If higher, alleles of similar size stay one call. If lower, noise splits homozygous calls.
/// Tuned on simulated diploids with planted variants.
inline constexpr double min_two_allele_log_odds = 6;

/// They must differ by this many bp from each other and from the reference, because a SNP beside
/// each flank's site can move its label by about 700 bp. If higher, similar alleles stay one call.
/// If lower, such SNPs make alleles. Tuned on simulated diploids with real variants.
inline constexpr double min_allele_difference = 1500;

/// They must also differ by this many standard deviations of one molecule. If higher, similar
/// alleles stay one call. If lower, an interval that is noisier than usual makes two. Tuned on the
/// real E. coli and chr22 molecules.
inline constexpr double min_allele_deviations = 2;

/// Two alleles are fitted only if the lengths, without `min_allele_fraction` at each end, spread
/// over this many standard deviations. One allele gives 2.6, and two at
/// `min_allele_deviations` 3.7. Derived.
inline constexpr double min_spread_deviations = 3.3;

/// Each allele needs this fraction of the molecules, and at least `min_allele_molecules`. If
/// higher, long insertions, which fewer molecules span, are missed. If lower, misaligned molecules
/// make an allele. Chosen, not tuned.
inline constexpr double min_allele_fraction = 0.1;

/// See `min_allele_fraction`. Chosen, not tuned.
inline constexpr double min_allele_molecules = 3;

/// The degrees of freedom of the t distribution of a molecule's length at a locus. If higher,
/// outliers make an allele. If lower, close alleles are not told apart. Chosen, not tuned.
inline constexpr int allele_freedom = 8;

/// A molecule that fits no allele costs at most this many nats. If higher, a few chimeras make an
/// allele. If lower, true alleles need more molecules. Chosen, not tuned.
inline constexpr double max_outlier_cost = 5;

/// A molecule measures a locus if its alignment scores this many nats on each side. If higher,
/// fewer molecules do. If lower, chance pairs pull its length towards the reference's. Tuned on
/// simulated diploids with planted variants.
inline constexpr double min_locus_flank_score = 4;

/// A flank ends where its score falls this many nats below 0, since its last pair was then a chance
/// match. If higher, such matches make an allele. If lower, noisy molecules are lost. Chosen, not
/// tuned.
inline constexpr double max_flank_deficit = 4;

/// On each side, `min_long_flank_fraction` of a new allele's molecules must score this many nats. A
/// few labels of a long insertion may match the flank by chance, in every molecule that ends there.
/// If higher, short molecules give no second allele. If lower, such matches make one. Tuned on
/// simulated diploids with planted variants.
inline constexpr double long_flank_score = 16;

/// See `long_flank_score`. Chosen, not tuned.
inline constexpr double min_long_flank_fraction = 0.25;

/// A tandem array's unit may have up to this many site clusters. If higher, the search is slower.
/// If lower, arrays of long units are not recognised. Chosen, not tuned.
inline constexpr std::size_t max_unit_clusters = 6;

/// A site cluster of over this many bp is taken for an array too. If higher, short arrays of dense
/// sites are missed. If lower, ordinary clusters widen a locus. Chosen, not tuned.
inline constexpr double min_dense_array = 12'000;

/// At least this many intervals in a row must repeat those one unit earlier. If higher, short
/// arrays are missed. If lower, chance widens a locus. Chosen, not tuned.
inline constexpr std::size_t min_repeated_intervals = 3;

/// They must do so within this many bp, with the opposite effects. Chosen, not tuned.
inline constexpr double repeated_interval_tolerance = 200;

/// Two calls leave no copy to the reference if this fraction of the molecules that lack one of them
/// has the other. If higher, a few misaligned molecules keep the 0 in GT. If lower, a true
/// reference allele loses it. Chosen, not tuned.
inline constexpr double min_other_allele_fraction = 0.7;

/// At a locus, a molecule's stretch is taken from the steps outside that are within this many
/// standard deviations. If higher, other indels distort it. If lower, it is biased towards the
/// aligner's. Chosen, not tuned.
inline constexpr double stretch_step_deviations = 3;

}  // namespace rescaf::call::params
