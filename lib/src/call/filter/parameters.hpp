#pragma once

#include <cstddef>

// The parameters of `call/filter`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A deletion or duplication over this many bp may be a junction of a moved segment, and is checked
/// against the depth. If higher, moved segments give false deletions. If lower, the depth is too
/// noisy to tell. Chosen, not tuned.
inline constexpr double min_moved_size = 100'000;

/// The log odds, in nats, that the depth must give such a variant if one of its ends meets another
/// junction. If higher, true variants become breakends. If lower, moved segments give false ones.
/// Tuned on simulated diploids with planted variants.
inline constexpr double shared_depth_odds = 1;

/// The same for a variant that is longer than `min_depth_checked`. Tuned on simulated diploids with
/// planted variants.
inline constexpr double long_depth_odds = -1;

/// The same as `shared_depth_odds`, for any other variant. It is low because their depth is noisy.
/// Tuned on simulated diploids with planted variants.
inline constexpr double short_depth_odds = -8;

/// The log odds that are assumed where there is no depth, as on consensus maps. Above
/// `long_depth_odds`, junctions of megabases would be deletions. Below `short_depth_odds`, all
/// would be breakends. Tuned on simulated diploids with planted variants.
inline constexpr double unknown_depth_odds = -2;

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

/// A call is filtered as LowMapq if a smaller fraction of its molecules is confidently placed. If
/// higher, calls beside repeats fail. If lower, differences between repeat copies pass. Tuned on
/// the real E. coli and chr22 molecules.
inline constexpr double min_confident_fraction = 0.5;

/// A junction within this many bp of a contig's end only shows how the reference goes on. If
/// higher, true junctions near ends fail. If lower, the joins of a draft reference pass. Chosen,
/// not tuned.
inline constexpr double contig_end_distance = 30'000;

}  // namespace rescaf::call::params
