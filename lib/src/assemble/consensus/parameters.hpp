#pragma once

// The parameters of `assemble/consensus`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// A site is dropped if no more than this fraction of the molecules shows it. It exceeds a third,
/// so that the false label of one molecule in three goes. If higher, heterozygous sites are lost.
/// If lower, false sites stay. Tuned on simulated runs of genomes with repeats.
inline constexpr double max_fraction_to_drop_site = 0.34;

/// A site is added if more than this fraction shows it. It exceeds the fraction above, so that
/// sites do not come and go. If higher, missed sites stay missing. If lower, false ones are added.
/// Tuned on simulated runs of genomes with repeats.
inline constexpr double min_fraction_to_add_site = 0.37;

/// A site is dropped if less than this fraction of the molecules has its allele, which is half of a
/// haplotype. If higher, the map flips between haplotypes. If lower, rare alleles stay in it.
/// Chosen, not tuned.
inline constexpr double min_allele_fraction = 0.25;

/// Two sites of a map are at least this many resolutions apart. If higher, resolvable sites are
/// merged. If lower, one site is split in two. Tuned on the real E. coli run.
inline constexpr double min_spacing_resolutions = 0.7;

/// Two interfering sites are merged if less than this fraction of the rarer one's molecules shows
/// both. If higher, true close sites are merged. If lower, one noisy site stays two. Tuned on the
/// real E. coli run.
inline constexpr double min_resolved_fraction = 0.3;

/// Measurements within this many standard deviations of a centre form a group. If higher, two
/// alleles are averaged. If lower, the largest group is a matter of chance. Chosen, not tuned.
inline constexpr double group_deviations = 1.5;

/// Measurements within this many standard deviations of the group's median count for its mean. If
/// higher, the other allele shifts the mean. If lower, the mean is noisy. Tuned on the real E. coli
/// run.
inline constexpr double mean_deviations = 1.8;

}  // namespace rescaf::assemble::params
