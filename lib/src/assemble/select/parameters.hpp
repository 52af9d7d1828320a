#pragma once

#include <cstddef>

// The parameters of `assemble/select`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// A molecule with fewer labels is left out, since it has no place beyond chance even on a plasmid.
/// If higher, small plasmids lose molecules. If lower, time is wasted. Chosen, not tuned.
inline constexpr std::size_t min_molecule_labels = 6;

/// This fraction of the kept bases comes from the longest molecules, and the rest from all lengths.
/// If higher, small replicons are lost. If lower, fewer repeats are spanned. Chosen, not tuned.
inline constexpr double longest_fraction = 0.6;

/// A molecule needs this many labels to start a map. If higher, small replicons get no map. If
/// lower, useless maps cost time. Chosen, not tuned.
inline constexpr std::size_t min_start_labels = 10;

/// At most this fraction of its labels may lie on existing maps. If higher, redundant maps cost
/// time. If lower, short gaps between maps get no start. Chosen, not tuned.
inline constexpr double max_aligned_of_start = 0.34;

/// Each round starts maps from the longest molecules that hold this fraction of the unaligned
/// bases. If higher, rounds are slower. If lower, more rounds are needed. Tuned on simulated runs
/// of genomes with repeats.
inline constexpr double start_base_fraction = 0.05;

/// It tries at least this many molecules, with the same effect. Tuned on simulated runs of genomes
/// with repeats.
inline constexpr std::size_t min_start_molecules = 48;

/// After thinning, a map with a lower mean coverage is assembled again from all of its molecules.
/// If higher, parts of the main genome are assembled apart. If lower, rarer genomes stay in pieces.
/// Chosen, not tuned.
inline constexpr double min_deep_coverage = 35;

/// The new maps replace those maps if they have this fraction of their length. If higher, good new
/// maps are refused. If lower, parts of the genome may be lost. Chosen, not tuned.
inline constexpr double min_reassembled_fraction = 0.8;

/// A new map that is no circle needs this many sites. If higher, small rare replicons are lost. If
/// lower, sparsely labelled parts of the main genome get second maps. Tuned on simulated mixtures.
inline constexpr std::size_t min_rare_map_sites = 20;

}  // namespace rescaf::assemble::params
