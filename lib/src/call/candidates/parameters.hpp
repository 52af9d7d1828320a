#pragma once

#include <cstddef>

// The parameters of `call/candidates`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A candidate needs at least this many signatures. If higher, variants at low depth are missed. If
/// lower, every chimeric molecule is a candidate. Chosen, not tuned.
inline constexpr std::size_t min_signatures = 2;

/// It also needs this fraction of the depth, which matters from 500x on. If higher, rare mosaic
/// variants are missed. If lower, chance clusters cost time. Chosen, not tuned.
inline constexpr double min_signature_fraction = 0.006;

/// A junction of at least this many bp is dropped if a better one lies nearby on the same diagonal.
/// If higher, chance pairs give duplicate calls. If lower, true neighbours of equal size are
/// dropped. Tuned on simulated diploids with planted variants.
inline constexpr double min_shiftable_size = 30'000;

/// Nearby means within this many bp, with the opposite effects. Tuned on simulated diploids with
/// planted variants.
inline constexpr double max_junction_shift = 120'000;

/// A cluster with fewer signatures than this fraction of the depth counts as an error of the run.
/// If higher, true variants raise the background. If lower, common artefacts are not learnt. Tuned
/// on the real E. coli and chr22 molecules.
inline constexpr double background_depth_fraction = 0.2;

/// A duplication needs these log odds against an insertion, in nats. If higher, duplications are
/// called INS. If lower, insertions are called DUP. Tuned on simulated diploids with planted
/// variants.
inline constexpr double min_duplication_odds = 1.9;

/// Each site cluster that the sample has twice adds this many nats to those odds, with the opposite
/// effects. Tuned on simulated diploids with planted variants.
inline constexpr double duplicated_cluster_score = 2;

/// From this many bp on, a variant may move a label onto another site by chance, so its confidence
/// interval is one site wider. If higher, CIPOS misses more breakpoints. If lower, it is needlessly
/// wide. Tuned on simulated diploids with planted variants.
inline constexpr double min_size_for_chance_pairs = 3000;

/// A duplication of up to this many bp is genotyped only by molecules that span a whole copy. If
/// higher, too few molecules do. If lower, short duplications get the less exact count at the
/// junction. Tuned on simulated diploids with planted variants.
inline constexpr double max_spanned_duplication = 80'000;

/// An inverted duplication needs these log odds, in nats. If higher, it is called INS. If lower,
/// insertions are called inverted copies. Tuned on simulated diploids with planted variants.
inline constexpr double min_inverted_copy_log_odds = 0.5;

/// An inversion needs only these, because its own map is tested on the molecules afterwards. If
/// higher, short inversions are missed. If lower, more false candidates are scored. Tuned on
/// simulated diploids with planted variants.
inline constexpr double min_inversion_log_odds = -2;

/// The shortest inversion, in bp. If higher, short inversions are called as indels. If lower, a few
/// labels match a mirror image by chance. Tuned on simulated diploids with planted variants.
inline constexpr double min_inversion_size = 20'000;

/// For a short inversion, that distance is this fraction of its length, with the same effect. Tuned
/// on simulated diploids with planted variants.
inline constexpr double same_breakpoint_fraction = 0.4;

/// Two calls lie in one tandem array if this many sites between them repeat at the calls' size. If
/// higher, one variant is called twice. If lower, separate variants are merged. Chosen, not tuned.
inline constexpr std::size_t min_array_sites = 3;

/// One call lies in a tandem array if this many sites around it repeat at its size. If higher,
/// molecules that end in the array mislead the genotype. If lower, molecules are ignored
/// needlessly. Chosen, not tuned.
inline constexpr std::size_t min_spanned_array_sites = 8;

/// An indel of up to this many standard deviations of one molecule is sized from the mean over all
/// molecules. If higher, rare indels drown in the mean. If lower, sizes come only from molecules
/// that err one way, and are too large. Tuned on simulated diploids with planted variants.
inline constexpr double small_indel_deviations = 4.5;

/// An indel is also tried over up to this many more intervals on each side. If higher, neighbouring
/// indels are summed. If lower, an indel that spreads over several intervals seems too small. Tuned
/// on simulated diploids with planted variants.
inline constexpr std::size_t max_added_intervals = 2;

/// An interval is added if it adds this many standard errors in the same direction. If higher, the
/// indel seems too small. If lower, noise widens it. Tuned on simulated diploids with planted
/// variants.
inline constexpr double added_deviations = 2;

/// If it adds this many, the narrower candidate is not tried at all. If higher, both compete. If
/// lower, a true narrow indel is lost. Tuned on simulated diploids with planted variants.
inline constexpr double surely_added_deviations = 3;

/// `--all-candidates` lists changes of an interval's mean length from this many bp. It decides no
/// call. If higher, more small variants have no record. If lower, the errors that all molecules
/// share fill the VCF. Chosen, not tuned.
inline constexpr double min_listed_size = 200;

}  // namespace rescaf::call::params
