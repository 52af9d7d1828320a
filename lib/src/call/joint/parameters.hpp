#pragma once

#include <array>

// The parameters of `call/joint`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A sample keeps the genotype of its own short indel if that differs from the pooled size by under
/// this fraction. Otherwise it is genotyped again at the pooled size. If higher, wrong sizes give
/// wrong genotypes. If lower, more calls are scored twice. Tuned on simulated trios.
inline constexpr double pooled_size_fraction = 0.2;

/// A variant from another sample may be one of this sample's calls, described in another way, if it
/// gets this fraction of that call's support. If higher, one variant gets two records, and each
/// looks new. If lower, neighbouring alleles are merged. Tuned on simulated trios.
inline constexpr double min_shared_support = 0.5;

/// The log prior, in nats, of each genotype with the allele, for a variant that is known from
/// elsewhere. If higher, noise gives carriers. If lower, carriers of small indels are given as 0/0.
/// Chosen, not tuned.
inline constexpr double known_variant_prior = -1;

/// The log prior, in nats, that a known variant is mosaic in a sample whose own calls lack it. If
/// higher, a few chimeras give a carrier. If lower, rare carriers are given as 0/0. Tuned on
/// simulated trios.
inline constexpr double known_mosaic_prior = -15;

/// A genotype needs this many molecules for each copy. If higher, shallow samples get no genotypes.
/// If lower, a heterozygote whose carriers were all missed is given as 0/0. Chosen, not tuned.
inline constexpr double min_molecules_per_copy = 3;

/// A genotype with a lower GQ is left out. If higher, small indels lose right genotypes. If lower,
/// guesses are written. Chosen, not tuned.
inline constexpr double min_genotype_quality = 4;

/// The allele fractions at which a sample's likelihood is kept. Between them it is interpolated.
/// Chosen, not tuned.
inline constexpr std::array kept_fractions{0.0,  0.002, 0.005, 0.01, 0.02, 0.035, 0.05, 0.075, 0.1,
                                           0.15, 0.2,   0.3,   0.4,  0.5,  0.6,   0.75, 0.9,   1.0};

/// The other samples bear on a genotype whose GQ is below this. If higher, they overrule a sample's
/// own molecules. If lower, noise decides close cases. Chosen, not tuned.
inline constexpr double clear_genotype_quality = 20;

/// So many copies of each allele are added when its frequency is estimated. If higher, the other
/// samples count for less. If lower, two of them overrule a third. Chosen, not tuned.
inline constexpr double frequency_pseudocount = 0.5;

}  // namespace rescaf::call::params
