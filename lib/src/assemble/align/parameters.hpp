#pragma once

#include <cstdint>

#include "place/seed/seed_effort.hpp"

// The parameters of `assemble/align`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// The seeding effort for every molecule. With more effort, rounds are slower. With less, copies of
/// repeats are missed. Tuned on simulated runs of genomes with repeats.
inline constexpr SeedEffort first_effort{28, false, -3, 20, -7};

/// The effort for labels that the first left unaligned. With more effort, foreign molecules take
/// longer. With less, poor ones stay unaligned. Tuned on simulated runs of genomes with repeats.
inline constexpr SeedEffort second_effort{60, true, -4, 20, -7.5};

/// The second effort needs a run of this many unaligned labels. If higher, short overhangs stay
/// unaligned. If lower, time is wasted. Tuned on simulated runs of genomes with repeats.
inline constexpr std::uint32_t min_sought_labels = 8;

/// An alignment must score this many nats more than chance gives on all maps. If higher, short
/// molecules are lost. If lower, chance alignments mislead the consensus. Tuned on simulated runs
/// and the real E. coli run.
inline constexpr double alignment_margin = 4;

/// A chain that scores this many nats less is still followed up, because it has paid for its
/// clipped ends. If higher, rounds are slower. If lower, partial alignments are missed. Tuned on
/// simulated runs of genomes with repeats.
inline constexpr double clip_allowance = 12;

/// Labels that are already aligned are chained at a further place only if it has this many seed
/// votes. If higher, diverged copies of repeats are missed. If lower, rounds are slower. Tuned on
/// simulated runs of genomes with repeats.
inline constexpr double min_copy_votes = 7;

/// A molecule that scores this many nats more elsewhere does not count in a map's consensus. If
/// higher, repeat copies are averaged. If lower, identical copies lose molecules by chance. Tuned
/// on simulated runs of genomes with repeats.
inline constexpr double clear_lead = 5;

/// Such an alignment is dropped altogether if it has fewer labels than this, and is shorter than
/// `chance_alignment_fraction`. If higher, short repeats go unnoticed. If lower, chance matches
/// break maps. Tuned on simulated runs of genomes with repeats.
inline constexpr std::uint32_t chance_alignment_labels = 18;

/// That fraction of the molecule's length, with the same effect. Tuned on simulated runs of genomes
/// with repeats.
inline constexpr double chance_alignment_fraction = 0.4;

/// An alignment that is computed again on a changed map is kept if it scores this many nats. If
/// higher, molecules at the ends are lost. If lower, chance alignments stay. Chosen, not tuned.
inline constexpr double min_kept_score = 6;

/// Pairs are dropped where the score falls by this many nats over several steps. If higher, chance
/// pairs within a variant stay. If lower, noisy stretches lose their pairs. Tuned on simulated runs
/// of genomes with repeats.
inline constexpr double max_alignment_score_drop = 9;

/// A molecule's stretch is taken to be 1 with the weight of this many bp. If higher, true stretch
/// stays in the lengths. If lower, short alignments get a noisy stretch. Chosen, not tuned.
inline constexpr double stretch_prior = 40'000;

}  // namespace rescaf::assemble::params
