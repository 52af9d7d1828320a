#pragma once

#include <cstddef>

// The parameters of `assemble/split`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// Long flanks are required too where the molecules that contradict them are this many times the
/// spanning ones. If higher, short chance matches hold wrong joins. If lower, maps split at
/// heterozygous variants. Tuned on simulated runs of genomes with repeats.
inline constexpr double long_contradiction_ratio = 0.6;

/// The score of such a long flank, in nats. If higher, too few molecules have one. If lower, chance
/// matches have one too. Tuned on simulated runs of genomes with repeats.
inline constexpr double long_flank_score = 15;

/// A map's own depth is this quantile of its sites' depths. If higher, a repeat within the map
/// raises it. If lower, its thin ends lower it. Tuned on simulated runs of genomes with repeats.
inline constexpr double own_depth_quantile = 0.25;

/// A map that is this many times deeper than usual, such as a plasmid, is judged by its own depth.
/// If higher, its many chimeras split it. If lower, collapsed repeats are taken for plasmids. Tuned
/// on simulated runs of genomes with repeats.
inline constexpr double high_copy_factor = 3;

/// A site at a map's end needs this many agreeing molecules. If higher, maps grow slowly. If lower,
/// one chimera extends them. Tuned on simulated runs of genomes with repeats.
inline constexpr double min_at_end = 2;

/// It also needs this fraction of the molecules that reach so far. If higher, maps stop at
/// heterozygous variants. If lower, they follow a few chimeras. Tuned on simulated runs of genomes
/// with repeats.
inline constexpr double min_fraction_at_end = 0.25;

/// A map needs this mean depth. If higher, thin runs lose maps. If lower, two similar chimeras make
/// one. Chosen, not tuned.
inline constexpr double min_map_depth = 2.5;

/// A fork needs this many molecules that leave the map at one place. If higher, repeats go
/// unnoticed at low depth. If lower, chimeras split maps. Tuned on simulated runs of genomes with
/// repeats.
inline constexpr double min_fork_molecules = 3;

/// It also needs this fraction of the usual depth, with the same effect. Tuned on simulated runs of
/// genomes with repeats.
inline constexpr double min_fork_fraction = 0.08;

/// Those molecules leave within this many sites. If higher, unrelated molecules add up. If lower,
/// missed labels scatter a true fork. Tuned on simulated runs of genomes with repeats.
inline constexpr std::size_t fork_sites = 3;

/// A molecule that leaves within this many sites of a fork belongs to it. If higher, near forks are
/// merged. If lower, one fork is counted twice. Chosen, not tuned.
inline constexpr std::size_t fork_reach = 4;

/// With this many molecules, a fork is believed without testing that they go on alike. If higher,
/// more forks are tested. If lower, fragile sites make forks. Tuned on simulated runs and the real
/// E. coli run.
inline constexpr double clear_fork_molecules = 10;

/// It also needs this fraction of the usual depth for that, with the same effect. Tuned on
/// simulated runs and the real E. coli run.
inline constexpr double clear_fork_fraction = 0.35;

/// In that test, a molecule goes on like another if it scores this many nats on it beyond the fork.
/// If higher, true forks are missed. If lower, chimeras agree by chance. Tuned on simulated runs
/// and the real E. coli run.
inline constexpr double follower_score = 3;

/// The others are tried on this many of the longest molecules. If higher, the test is slower. If
/// lower, one chimera hides a true fork. Tuned on simulated runs and the real E. coli run.
inline constexpr std::size_t fork_templates = 4;

/// This fraction of the molecules has a label where its copy of a repeat has no site. If higher,
/// markers count for less. If lower, false labels look like markers. Chosen, not tuned.
inline constexpr double false_label_fraction = 0.05;

/// A site counts as a marker of one copy with this score, in nats. If higher, diverged repeats
/// split maps. If lower, noise adds up to a wrong join. Tuned on simulated runs of genomes with
/// repeats.
inline constexpr double min_marker_score = 2.5;

/// A map passes a repeat if its markers add up to this many nats, with the same effect. Tuned on
/// simulated runs of genomes with repeats.
inline constexpr double min_phasing_score = 9;

/// A single molecule that spans the repeat adds this many nats, which alone is not enough. If
/// higher, one chimera decides. If lower, such a molecule is wasted. Chosen, not tuned.
inline constexpr double spanning_molecule_score = 4;

/// Molecules that leave and return within this many bp are taken for the other haplotype. If
/// higher, repeats are mistaken for variants. If lower, large variants split the map. Chosen, not
/// tuned.
inline constexpr double max_bubble = 400'000;

/// The longest repeat that is looked for between two forks, in bp. If higher, unrelated forks are
/// paired. If lower, longer repeats go unnoticed. Tuned on simulated runs of genomes with repeats.
inline constexpr double max_repeat = 3e6;

/// Up to this many bp, a stretch between two unexplained forks is a repeat whatever its depth. If
/// higher, unique regions are split. If lower, diverged repeats go unnoticed. Tuned on simulated
/// runs of genomes with repeats.
inline constexpr double max_shallow_repeat = 600'000;

/// The stretch after a lone fork is a repeat if it has this many times the usual depth. If higher,
/// wrong joins appear at low depth. If lower, noise splits maps. Tuned on simulated runs of genomes
/// with repeats.
inline constexpr double lone_fork_depth = 1.1;

/// A tandem duplication is whole if its own molecules give at least this fraction of the usual
/// depth. A copy too many gives about 0.7. If higher, right maps are split. If lower, that extra
/// copy stays. Tuned on simulated runs of genomes with repeats.
inline constexpr double min_duplication_depth = 0.8;

/// They may give at most this fraction. A copy too few gives 1.2 to 1.5. If higher, collapsed
/// arrays pass. If lower, right maps are split. Tuned on simulated runs of genomes with repeats.
inline constexpr double max_duplication_depth = 1.15;

/// All alignments together may give at most this multiple of the usual depth. If higher, three
/// copies pass as two. If lower, right maps are split. Tuned on simulated runs of genomes with
/// repeats.
inline constexpr double two_copies_depth = 2.1;

/// This fraction of the molecules that enter or leave the duplication must come from its other
/// copy. If higher, right maps are split. If lower, a third copy elsewhere goes unnoticed. Chosen,
/// not tuned.
inline constexpr double min_fraction_from_adjacent_copy = 0.7;

/// The local depth is measured over this many sites on each side. If higher, a sex chromosome's
/// short maps make no difference. If lower, the depth is noisy. Chosen, not tuned.
inline constexpr std::size_t around_sites = 300;

}  // namespace rescaf::assemble::params
