#pragma once

#include <cstddef>

// The parameters of `call/ploidy`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The copies of X and Y are measured in windows of this many bins. Chosen, not tuned.
inline constexpr std::size_t sex_window_bins = 20;

/// This fraction of the windows of X is left out at each extreme. If higher, an isochromosome of
/// the long arm counts as two more. If lower, amplicons count. Chosen, not tuned.
inline constexpr double trimmed_of_x = 0.1;

/// The same for Y, much of which gets molecules from X. Chosen, not tuned.
inline constexpr double trimmed_of_y = 0.4;

/// X or Y needs this many judged bp to be counted. If higher, draft references give no sex. If
/// lower, one deletion can decide it. Chosen, not tuned.
inline constexpr double min_sex_length = 1'000'000;

/// X is not counted if its standard deviation is over this many copies. Derived: one and two copies
/// are then four standard deviations apart.
inline constexpr double max_sex_deviation = 0.25;

/// A sample has a Y from this many copies on. If higher, a man who has lost most of it is taken for
/// 45,X. If lower, a little contamination makes a woman XXY. Chosen, not tuned.
inline constexpr double min_y_copies = 0.3;

/// The same for a sample with one X, in which a rest of Y is expected. Chosen, not tuned.
inline constexpr double min_y_copies_beside_one_x = 0.08;

/// A sample has one X if it has under this many copies. Where the reference has no Y, it is then
/// taken for a male. Chosen, not tuned.
inline constexpr double max_single_x_copies = 1.25;

/// Genotypes on X or Y have its measured copies if those are this near to a whole number. If
/// higher, mosaics get too few alleles. If lower, XXY gets haploid genotypes. Chosen, not tuned.
inline constexpr double max_sex_rounding = 0.25;

}  // namespace rescaf::call::params
