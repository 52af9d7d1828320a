#pragma once

#include <cstddef>

// The parameters that the top level of `call` uses, or that several of its stages share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A tile has the molecules that come within this many bp of it. If higher, more molecules are
/// stored twice. If lower, variants at a tile's edge lose molecules. Chosen, not tuned.
inline constexpr double tile_margin = 150'000;

/// The standard deviation of a molecule's stretch once it is aligned, as a fraction of length. It
/// is 2% measured over 25 intervals. Derived.
inline constexpr double residual_stretch_sd = 0.004;

/// Input whose N50 exceeds this many bp is taken for consensus maps, since no instrument gives such
/// molecules. If higher, short maps are taken for molecules. If lower, very long molecules are each
/// believed alone. Chosen, not tuned.
inline constexpr double max_molecule_n50 = 600'000;

/// Two signatures can be of one junction if their sizes differ by under this many standard
/// deviations. If higher, alleles of similar size are merged. If lower, one variant is split into
/// several. Tuned on simulated diploids with planted variants.
inline constexpr double same_junction_deviations = 3;

/// Their breakpoints may also be this many bp apart, since chance pairs move a breakpoint. If
/// higher, neighbouring variants are merged. If lower, one variant is split into several. Tuned on
/// simulated diploids with planted variants.
inline constexpr double same_junction_reach = 15'000;

/// Two indels within this many bp that cancel each other are also tried as one inversion. If
/// higher, more candidates are scored. If lower, longer inversions are called as two indels.
/// Chosen, not tuned.
inline constexpr double max_hidden_inversion = 100'000;

/// What an unpaired consensus label or site cluster costs, in nats. One site in a hundred is gained
/// or lost, and about as many are blurred. Derived.
inline constexpr double unpaired_cost = 3.5;

/// No variant under this many bp is reported. It lies below 500 bp by the error of a size. If
/// higher, variants of 500 bp are lost. If lower, some of the many Alu elements are called. Tuned
/// on simulated diploids with planted variants.
inline constexpr double min_size = 400;

/// An insertion can be a duplication from this many bp on. If higher, short duplications are called
/// INS. If lower, insertions are called DUP by chance. Tuned on simulated diploids with planted
/// variants.
inline constexpr double min_duplication_size = 27'000;

/// An inverted segment within a junction needs this many labels on sites. If higher, short
/// inversions are missed. If lower, false ones appear. Tuned on simulated diploids with planted
/// variants.
inline constexpr std::size_t min_inverted_segment_labels = 2;

/// Breakpoints of two junctions count as one within this many bp. If higher, unrelated junctions
/// are paired. If lower, an inversion stays two breakends. Tuned on simulated diploids with planted
/// variants.
inline constexpr double same_breakpoint_distance = 30'000;

/// A single strand switch proposes an inversion of up to this many bp. If higher, more inversions
/// are guessed from one junction. If lower, they stay breakends. Chosen, not tuned.
inline constexpr double max_lone_inversion = 1'000'000;

/// From this many bp on, the depth can judge a variant. It is also the length of the flanks that
/// are compared. If higher, other variants fall into the flanks. If lower, the comparison is noisy.
/// Tuned on simulated diploids with planted variants.
inline constexpr double min_depth_checked = 1'000'000;

/// The last of them lies within this many bp of the breakpoint. If higher, distant anchors add
/// noise. If lower, sparse regions lose molecules. Tuned on simulated diploids with planted
/// variants.
inline constexpr double max_anchor_distance = 80'000;

/// Within a long insertion, the count of those labels starts after this many bp. If higher, scoring
/// is slower. If lower, less of the insertion is compared. Tuned on simulated diploids with planted
/// variants.
inline constexpr double max_scored_distance = 100'000;

/// An indel under this many bp is short: a molecule sees both its ends at once, and is scored once.
/// If higher, too few labels are scored for larger indels. If lower, a molecule is scored twice for
/// one interval. Chosen, not tuned.
inline constexpr double max_short_indel = 8000;

/// One molecule gives an allele at most these log odds, in nats, since it may be chimeric or
/// misplaced. If higher, two chimeras make a call. If lower, rare variants need more molecules.
/// Tuned on the real E. coli and chr22 molecules.
inline constexpr double max_molecule_log_odds = 10;

/// A molecule with these log odds for the allele at one breakpoint, in nats, does not count against
/// it at the other. If higher, homozygous variants look heterozygous. If lower, noise is counted
/// twice. Chosen, not tuned.
inline constexpr double clear_log_odds = 5;

/// A molecule is counted in AD if its log odds for either allele exceed this, in nats. If higher,
/// small indels get few molecules. If lower, ambiguous molecules are counted. Chosen, not tuned.
inline constexpr double informative_log_odds = 1;

/// Even where all copies have an allele, this fraction of the molecules seems not to. If higher,
/// heterozygous calls drift to homozygous. If lower, homozygous calls drift to mosaic. Tuned on the
/// real E. coli and chr22 molecules.
inline constexpr double misassigned_fraction = 0.04;

/// The log prior, in nats, of an allele fraction that no genotype gives. If higher, inherited
/// variants are flagged MOSAIC. If lower, mosaic variants are missed. Tuned on simulated diploids
/// with planted variants.
inline constexpr double mosaic_prior = -5;

/// The log prior, in nats, that the mean length of an interval differs from the reference's at all.
/// If higher, false small indels pass. If lower, true ones are lost. Tuned on simulated diploids
/// with planted variants.
inline constexpr double mean_prior = -3;

/// A candidate with lower log odds, in nats, is dropped. At 0 it is as likely false as true. If
/// higher, fewer WeakEvidence records are written. If lower, more are. Chosen, not tuned.
inline constexpr double min_candidate_log_odds = 0;

/// An inversion that was inferred from one junction needs this fraction of that junction's
/// molecules at the other. If higher, it stays a breakend. If lower, lone junctions are called INV.
/// Chosen, not tuned.
inline constexpr double min_breakpoint_support_fraction = 0.1;

/// Sizes that differ by less than this fraction may be one variant. If higher, distinct neighbours
/// compete. If lower, one variant is called twice. Tuned on simulated diploids with planted
/// variants.
inline constexpr double similar_size_fraction = 0.3;

/// Sizes that differ by less than this fraction are one variant, if their places overlap. If
/// higher, two alleles become one call. If lower, one allele becomes two. Tuned on simulated
/// diploids with planted variants.
inline constexpr double same_size_fraction = 0.1;

/// An indel of up to this many bp may come from labels that were paired with the wrong sites of a
/// cluster. If higher, larger true indels are dropped. If lower, those artefacts are called. Tuned
/// on simulated diploids with planted variants.
inline constexpr double max_mispaired = 4000;

/// Such an indel is dropped unless this fraction of its molecules has its signature. If higher,
/// true ones are dropped. If lower, those artefacts are called. Tuned on simulated diploids with
/// planted variants.
inline constexpr double min_signature_support_fraction = 0.25;

/// A variant of up to this many bp is local: candidates anywhere within it may be its artefacts. If
/// higher, true variants within large ones are lost. If lower, artefacts within it are called.
/// Chosen, not tuned.
inline constexpr double max_local_size = 300'000;

/// A call with lower log odds, in nats, is filtered as WeakEvidence. If higher, true calls fail. If
/// lower, false ones pass. Tuned on the real E. coli and chr22 molecules.
inline constexpr double min_confident_log_odds = 4.6;

/// The log warns below this depth for each copy, where heterozygous variants begin to be missed. It
/// changes no call. Tuned on simulated diploids with planted variants.
inline constexpr double min_depth_per_copy = 10;

/// Below this total depth the log warns that most variants are missed. It changes no call. Tuned on
/// simulated diploids with planted variants.
inline constexpr double min_useful_depth = 5;

/// A shorter change, in bp, is not reported unless it is a whole contig. It lies below 500 kb by
/// the error of a length. If higher, changes of 500 kb are lost. If lower, noise is reported. Tuned
/// on simulated diploids with planted variants.
inline constexpr double min_segment_length = 350'000;

/// A deletion or duplication over this many bp may be a junction of a moved segment, and is checked
/// against the depth. If higher, moved segments give false deletions. If lower, the depth is too
/// noisy to tell. Chosen, not tuned.
inline constexpr double min_moved_size = 100'000;

/// A call is filtered as LowMapq if a smaller fraction of its molecules is confidently placed. If
/// higher, calls beside repeats fail. If lower, differences between repeat copies pass. Tuned on
/// the real E. coli and chr22 molecules.
inline constexpr double min_confident_fraction = 0.5;

/// A molecule that reverses within this many bp has folded back on itself. If higher, short
/// inversions are weakened by foldbacks. If lower, hairpins give false junctions. Chosen, not
/// tuned.
inline constexpr double max_foldback_distance = 100'000;

}  // namespace rescaf::call::params
