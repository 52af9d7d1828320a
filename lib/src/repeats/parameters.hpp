#pragma once

#include <cstddef>

// The parameters that several stages of `repeats` share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::repeats::params {

/// The number of standard deviations within which 95% of normal errors lie. Derived.
inline constexpr double interval_deviations = 1.96;

/// The probability in each tail of such an interval. Derived.
inline constexpr double interval_tail = 0.025;

/// An allele gets a size only from at least this many molecules. If higher, long alleles get only a
/// lower bound. If lower, one chimeric molecule is an allele. Chosen, not tuned.
inline constexpr std::size_t min_sizing_molecules = 2;

/// With fewer molecules than this, a second allele may have been missed, and one of two long
/// alleles may be shorter than they reach. Derived: six molecules all come from one of two
/// haplotypes with a probability of 3%.
inline constexpr std::size_t molecules_for_both_alleles = 6;

/// An unknown flank may have its first label this many mean site distances from the array. Derived:
/// 95% of random distances are shorter.
inline constexpr double unknown_flank_spacings = 3;

}  // namespace rescaf::repeats::params
