#pragma once

#include <cstddef>

// The parameters of `call/filter`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The log odds, in nats, that the depth must give each segment of a deletion or duplication into
/// which another junction leads. If higher, true variants become breakends. If lower, shattered
/// chromosomes give false ones. Tuned on simulated rearrangements.
inline constexpr double entered_depth_odds = 1;

/// The same for any other segment that is longer than `min_depth_checked`. It is below 0 because
/// the depth says little of a variant in few cells. Tuned on simulated diploids with planted
/// variants.
inline constexpr double long_depth_odds = -1;

/// The same for a shorter segment, whose depth is noisy. Tuned on simulated rearrangements.
inline constexpr double short_depth_odds = -5;

/// A duplication of over this fraction of its contig may be a ring chromosome, so it must exceed
/// the ploidy and not only its flanks. If higher, small rings are called DUP. If lower, true
/// duplications on a monosomic contig become breakends. Chosen, not tuned.
inline constexpr double min_ring_fraction = 0.2;

/// A junction with at least this many copies per cell may lie on a free circle, and is written as
/// breakends. If higher, amplicons are called tandem duplications. If lower, tandem arrays become
/// breakends. Chosen, not tuned.
inline constexpr double min_amplicon_copies = 5;

/// A junction that changes the strand is no inversion if the depth steps at its ends with these log
/// odds, in nats. If higher, true foldbacks are filtered. If lower, halves of inversions pass.
/// Chosen, not tuned.
inline constexpr double unbalanced_depth_odds = 3;

/// What one more indel within a junction costs, in nats. If higher, neighbouring indels stay one
/// call. If lower, one indel is split by chance. Tuned on simulated diploids with planted variants.
inline constexpr double extra_indel_cost = 5.5;

/// What it costs, in nats, to take the whole junction for sequence that replaces other sequence. If
/// higher, replacements are split into indels. If lower, neighbouring indels stay one call. Tuned
/// on simulated diploids with planted variants.
inline constexpr double replacement_cost = 1.5;

/// A junction is not split if its labels times its sites exceed this. If higher, long junctions are
/// slow and split by chance. If lower, they stay one call. Tuned on simulated diploids with planted
/// variants.
inline constexpr std::size_t max_inner_pairs = 900;

/// A junction is taken for the sum of a known indel and others if it reaches this many site
/// clusters beyond that indel. If higher, more sums are called. If lower, a second allele of the
/// known indel is split. Tuned on simulated diploids with real human variants.
inline constexpr double min_clusters_beyond_part = 2;

/// The known indel needs this fraction of the junction's signatures. If higher, more sums are
/// called. If lower, chance pairs split true indels. Tuned on the same samples.
inline constexpr double min_part_signature_fraction = 0.5;

/// It must be favoured by this fraction of the junction's molecules. If higher, more sums are
/// called. If lower, an indel of the other haplotype is subtracted. Tuned on the same samples.
inline constexpr double min_shared_carrier_fraction = 0.5;

/// What is left must be this many bp. If higher, small neighbours stay in the sum. If lower, the
/// errors of the two sizes become a call. Chosen, not tuned.
inline constexpr double min_rest_size = 1000;

/// Candidates within this many bp may compete for the same molecules. If higher, true neighbours
/// weaken each other. If lower, one variant is called twice. Tuned on simulated diploids with
/// planted variants.
inline constexpr double competitor_distance = 30'000;

/// A candidate is kept if this fraction of its molecules is not explained by a better one. If
/// higher, second alleles are lost. If lower, one variant is called twice. Tuned on simulated
/// diploids with planted variants.
inline constexpr double min_own_fraction = 0.35;

/// Chance pairs can make a false indel up to this many site clusters from a long one, so the two
/// compete. If higher, true neighbours are lost. If lower, those artefacts are called. Tuned on the
/// real E. coli and chr22 molecules.
inline constexpr std::size_t indel_artefact_clusters = 1;

/// The same beside any other type of variant. Tuned on the real E. coli and chr22 molecules.
inline constexpr std::size_t artefact_clusters = 3;

/// Two indels are scored on slightly different labels, so a molecule must favour the weaker one by
/// this many nats to count for it. If higher, second alleles are lost. If lower, one indel is
/// called twice. Tuned on the real E. coli and chr22 molecules.
inline constexpr float min_lead_over_competitor = 2;

/// An inversion or duplication outranks competing indels if this fraction of its molecules has its
/// signature. If higher, it is called as indels. If lower, chance signatures change the type. Tuned
/// on simulated diploids with planted variants.
inline constexpr double min_proposing_fraction = 0.1;

/// When competitors are ranked, a breakend's support is multiplied by this, because other variants
/// also give breakends. If higher, breakends displace typed calls. If lower, the reverse happens.
/// Tuned on simulated diploids with planted variants.
inline constexpr double breakend_rank = 0.5;

/// The same for a short indel. Tuned on simulated diploids with planted variants.
inline constexpr double short_indel_rank = 0.2;

/// Up to this many bp even a common signature may be a wrong pairing, so a candidate from the mean
/// length outranks it. If higher, more indels take the size of the mean. If lower, wrong pairings
/// set the size. Tuned on simulated diploids with planted variants.
inline constexpr double max_unreliable_signature = 2600;

/// The factor on the support of such a signature. It must stay below `short_indel_rank`, or the
/// mean loses. Tuned on simulated diploids with planted variants.
inline constexpr double unreliable_signature_rank = 0.08;

/// A molecule that crosses two junctions more than this many bp apart supports both. If higher, the
/// two junctions of a short insertion compete. If lower, one junction is called twice. Tuned on
/// simulated diploids with planted variants.
inline constexpr double same_crossing_distance = 40'000;

/// A call with fewer molecules for the allele is filtered as LowDepth. If higher, rare variants
/// fail. If lower, pairs of chimeras pass. Tuned on the real E. coli and chr22 molecules.
inline constexpr std::size_t min_support = 3;

/// So is a call with fewer molecules for both alleles together. If higher, thin regions have no
/// calls. If lower, genotypes there are guesses. Tuned on the real E. coli and chr22 molecules.
inline constexpr std::size_t min_depth = 4;

/// A call is filtered as LowQual if its QUAL, as it is written, is at most this. It is then as
/// likely wrong as right. Derived.
inline constexpr double max_low_quality = 3;

/// A junction within this many bp of a contig's end only shows how the reference goes on. If
/// higher, true junctions near ends fail. If lower, the joins of a draft reference pass. Chosen,
/// not tuned.
inline constexpr double contig_end_distance = 30'000;

}  // namespace rescaf::call::params
