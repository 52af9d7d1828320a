#pragma once

#include <array>
#include <cstddef>

// The parameters of `call/small_indels`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// An inversion is also looked for this many bp to each side of a small indel. If higher, fewer
/// molecules span the search. If lower, the inversion's ends lie outside it. Tuned on simulated
/// diploids with planted variants.
inline constexpr double inversion_search_reach = 55'000;

/// A molecule that differs by more standard deviations than this is left out of the mean. If
/// higher, large variants distort it. If lower, carriers of a small indel are left out. Tuned on
/// simulated diploids with planted variants.
inline constexpr double averaged_deviations = 8;

/// In the mean, a molecule is clipped to this many standard deviations from the median. If higher,
/// outliers move the mean. If lower, heterozygous indels seem smaller. Chosen, not tuned.
inline constexpr double clipped_deviations = 3.5;

/// An interval is tested only if this many molecules span it. If higher, thin regions lose small
/// indels. If lower, a few noisy molecules propose them. Tuned on simulated diploids with planted
/// variants.
inline constexpr std::size_t min_spanning_molecules = 4;

/// A mean that is off by this many standard errors proposes an indel. If higher, small indels are
/// missed. If lower, more candidates are scored. Tuned on simulated diploids with planted variants.
inline constexpr double min_mean_deviations = 3.3;

/// An interval needs this fraction of its neighbours' molecules. With fewer, the sample lacks one
/// of its sites and the pairs are chance. If higher, indels beside poorly labelled sites are
/// missed. If lower, lost sites give false indels. Tuned on simulated diploids with planted
/// variants.
inline constexpr double min_spanning_fraction = 0.3;

/// The degrees of freedom of the t distribution of one molecule's error. If higher, outliers
/// distort the size. If lower, carriers look like outliers. Tuned on the real E. coli and chr22
/// molecules.
inline constexpr int molecule_freedom = 5;

/// The same for the error of a mean. If higher, intervals that all molecules mismeasure are called.
/// If lower, true small indels get lower odds. Tuned on the real E. coli and chr22 molecules.
inline constexpr double mean_freedom = 30;

/// The allele fractions at which a small indel's size is fitted. An indel at another fraction gets
/// the size of the nearest. Chosen, not tuned.
inline constexpr std::array tried_fractions{1.0, 0.5, 0.25};

/// The rounds of expectation maximisation for that size. If higher, it is slower. If lower, it does
/// not converge. Chosen, not tuned.
inline constexpr int size_rounds = 12;

/// The log prior of a homozygous indel, in nats, against a heterozygous one of twice the size. If
/// higher, heterozygous indels are called at half their size. If lower, homozygous ones are called
/// at twice theirs. Tuned on simulated diploids with planted variants.
inline constexpr double all_copies_prior = -1;

/// The error that all molecules share is fitted so that this fraction of the intervals lies within
/// `shared_error_deviations`. If higher, true indels inflate it. If lower, its tails are
/// underestimated. Chosen, not tuned.
inline constexpr double shared_error_quantile = 0.8;

/// The number of standard deviations within which that fraction of normal errors lies. Derived.
inline constexpr double shared_error_deviations = 1.2816;

/// The shared error is estimated from at least this many intervals. If higher, small genomes get no
/// correction. If lower, the estimate is noisy. Chosen, not tuned.
inline constexpr std::size_t min_shared_error_intervals = 50;

/// It is estimated again from the longest 1/n of the intervals, and so on, for this n. If higher,
/// its growth with length is followed coarsely. If lower, the steps are noisy. Chosen, not tuned.
inline constexpr std::size_t shared_error_thinning = 3;

/// A site that a SNP adds beside another moves their label by up to this many resolutions, which is
/// about half of the distance at which they merge. Derived.
inline constexpr double moved_site_resolutions = 0.45;

/// The uncertainty of that limit, in resolutions. It follows the width of the curve by which sites
/// merge. Derived.
inline constexpr double moved_site_spread = 0.12;

/// The log odds, in nats, against a label that seems to have moved further, because one site was
/// lost and another gained. If higher, such pairs of SNPs are called as indels. If lower, true
/// neighbouring indels are lost. Tuned on simulated diploids with planted variants.
inline constexpr double against_far_move = 3;

/// A learnt relative error above this is checked against the scatter between molecules. If higher,
/// dense indels hide each other. If lower, good runs read some tiles once more. Chosen, not tuned.
inline constexpr double max_unchecked_relative_error = 0.025;

/// The scatter is measured in intervals of at least this many bp. If higher, there are too few. If
/// lower, other errors outweigh the relative one. Chosen, not tuned.
inline constexpr double min_scatter_interval = 8000;

/// They need this many molecules. If higher, shallow runs are not checked. If lower, the scatter
/// comes out too low. Chosen, not tuned.
inline constexpr std::size_t min_scatter_molecules = 12;

/// The scatter replaces the learnt error if it is under this fraction of it. If higher, the noise
/// of the estimate changes ordinary runs. If lower, dense indels hide each other. Chosen, not
/// tuned.
inline constexpr double max_scatter_fraction = 0.8;

/// The error is never lowered below this. If higher, dense indels hide each other. If lower, an
/// estimate that is too low by chance gives false indels. Chosen, not tuned.
inline constexpr double min_checked_relative_error = 0.018;

}  // namespace rescaf::call::params
