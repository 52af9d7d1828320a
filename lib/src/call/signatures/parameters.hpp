#pragma once

#include <cstddef>

// The parameters of `call/signatures`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// What it costs, in nats, to end a collinear block and to start another. If higher, short blocks
/// and small indels are missed. If lower, a few chance pairs make a block. Tuned on simulated
/// diploids with planted variants.
inline constexpr double junction_cost = 5;

/// A block between two others on its strand needs this score, in nats, because any part of an
/// insertion may give chance pairs. If higher, neighbouring indels are seen as one. If lower, one
/// insertion is seen as two. Tuned on simulated diploids with planted variants.
inline constexpr double min_inner_block_score = 9;

/// A signature without a change of length needs this many unpaired labels, and as many unpaired
/// sites. If higher, short inversions are missed. If lower, ordinary label errors become
/// signatures. Tuned on simulated diploids with planted variants.
inline constexpr std::size_t min_unpaired = 2;

/// Such errors count against a variant if their size is within this fraction of its size. If
/// higher, unrelated errors weaken it. If lower, the background is noisy. Tuned on the real E. coli
/// and chr22 molecules.
inline constexpr double background_size_fraction = 0.1;

/// For each molecule that has a signature of such an error, this many score in its favour. If
/// higher, rare variants are weakened. If lower, common artefacts pass. Tuned on simulated diploids
/// with planted variants.
inline constexpr double supporters_per_signature = 2;

/// This fraction of a cluster's molecules may leave the reference before the junction's last site.
/// If higher, chance pairs move the breakpoint inwards. If lower, missed labels widen it. Tuned on
/// simulated diploids with planted variants.
inline constexpr double anchor_quantile = 0.35;

/// A label belongs to a junction's consensus if this fraction of the molecules has it. If higher,
/// true labels are lost. If lower, false ones enter. Tuned on simulated diploids with planted
/// variants.
inline constexpr double min_label_fraction = 0.45;

/// At most this many molecules make that consensus. If higher, it is slower. If lower, it is
/// noisier. Tuned on simulated diploids with planted variants.
inline constexpr std::size_t max_consensus_molecules = 40;

/// The molecules' positions of one label lie within this many standard deviations. If higher,
/// neighbouring labels are merged. If lower, one label is split or lost. Tuned on simulated
/// diploids with planted variants.
inline constexpr double label_deviations = 2;

/// A consensus label matches a site within this many bp, plus `site_deviations`. If higher, chance
/// matches give false types. If lower, true matches fail. Tuned on simulated diploids with planted
/// variants.
inline constexpr double min_site_tolerance = 200;

/// The number of standard errors that are added to that tolerance, with the same effect. Tuned on
/// simulated diploids with planted variants.
inline constexpr double site_deviations = 2.5;

/// The run's background errors never lower that cap below this. If higher, common artefacts pass.
/// If lower, true variants of their size cannot. Chosen, not tuned.
inline constexpr double min_molecule_log_odds_cap = 2;

/// A molecule may reach into a long insertion if this many labels at its end are not aligned. If
/// higher, fewer molecules do. If lower, their overlaps are too short to be sure. Chosen, not
/// tuned.
inline constexpr std::size_t min_unaligned_labels = 12;

/// Such ends are compared if they leave the reference within this many bp of each other. If higher,
/// the ends of chimeric molecules cost time. If lower, insertions in long intervals are missed.
/// Chosen, not tuned.
inline constexpr double unaligned_end_window = 50'000;

/// This many must leave in each direction, with the opposite effects. Chosen, not tuned.
inline constexpr double min_unaligned_ends = 3;

/// So must this fraction of the depth. Chosen, not tuned.
inline constexpr double min_unaligned_end_fraction = 0.03;

/// Only this many of the longest are compared from each side. If higher, it is slower. If lower,
/// the insertion's consensus is noisier. Chosen, not tuned.
inline constexpr std::size_t max_merged_ends = 16;

/// The comparison stops once this many ends in a row overlap none, since the rest are shorter
/// still. If higher, it is slower. If lower, a few chimeras can hide an insertion. Chosen, not
/// tuned.
inline constexpr std::size_t max_ends_without_overlap = 4;

/// Their overlap may leave this many labels unpaired at each tip. If higher, repeats within the
/// insertion give false overlaps. If lower, true ones are lost. Chosen, not tuned.
inline constexpr std::size_t max_unpaired_tip_labels = 4;

/// This many further places are searched for a second overlap. If higher, it is slower. If lower,
/// repeats go unnoticed. Chosen, not tuned.
inline constexpr std::size_t max_other_overlaps = 4;

}  // namespace rescaf::call::params
