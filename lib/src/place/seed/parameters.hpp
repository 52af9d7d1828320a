#pragma once

#include <cstddef>
#include <cstdint>

#include "place/seed/seed_effort.hpp"

// The parameters of `place/seed`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A length's level is the square root of the length plus this many bp, which makes the error about
/// equal at all levels. If higher, short intervals are indexed too coarsely. If lower, they are
/// indexed too finely. Tuned on simulated molecules of the human genome.
inline constexpr double level_offset = 3000;

/// The level at which the first bit of a seed's context begins. If higher, more near sites share
/// that bit. If lower, bits are spent on distances below the resolution. Tuned on simulated
/// molecules of the human genome.
inline constexpr double context_first_level = 6;

/// The width of each bit of a context, in levels. If higher, the context reaches further but is
/// coarser. If lower, it is finer but holds fewer sites. Tuned on simulated molecules of the human
/// genome.
inline constexpr double context_levels_per_bit = 3.2;

/// About how far a context reaches on each side, in bp. It must change with the two values above.
/// Tuned on simulated molecules of the human genome.
inline constexpr double context_length = 23'000;

/// A site within this many standard deviations of a label explains it in a context. If higher, more
/// chance hits pass. If lower, more true hits fail. Tuned on simulated molecules of the human
/// genome.
inline constexpr double context_deviations = 1.6;

/// The fraction of true labels and sites that a context fails to match because it is coarse. If
/// higher, a mismatch costs less and more hits are chained. If lower, true hits fail on one
/// mismatch. Tuned on simulated molecules of the human genome.
inline constexpr double context_loss = 0.1;

/// The fraction of true labels that a context matches. If higher, a match scores more and more hits
/// are chained. If lower, true hits fail. Tuned on simulated molecules of the human genome.
inline constexpr double context_kept = 0.8;

/// The width in which a label matches a site by chance, in standard deviations and including the
/// width of a bit. If higher, a match scores less and true hits fail. If lower, more chance hits
/// pass. Tuned on simulated molecules of the human genome.
inline constexpr double context_window = 5;

/// The highest probability that a label in a context is taken to be false. If higher, contexts stop
/// filtering on dirty runs. If lower, true hits fail on such runs. Chosen, not tuned.
inline constexpr double max_false_in_context = 0.7;

/// The fraction of a random molecule's labels that a context is expected to show. If higher, more
/// hits pass. If lower, fewer do, true ones too. Tuned on simulated molecules of the human genome.
inline constexpr double context_label_fraction = 0.75;

/// The variance of rounding to a whole level, which is 1/12 squared levels, to one digit. Derived.
inline constexpr double level_rounding = 0.1;

/// The most that a seed's three intervals may lose by their errors, in nats. If higher, more of the
/// index is scanned. If lower, noisy seeds are missed. Tuned on simulated molecules of the human
/// genome.
inline constexpr float max_seed_misfit = 5.5;

/// A hit votes with its score above the threshold plus this, in nats. If higher, many weak hits
/// outrank one strong hit. If lower, the reverse happens. Tuned on simulated molecules of the human
/// genome.
inline constexpr double min_vote = 2;

/// Hits overlap, so all but a candidate's best hit count by this fraction. If higher, runs of
/// chance hits rank too high. If lower, agreeing hits add too little. Tuned on simulated molecules
/// of the human genome.
inline constexpr double further_vote_fraction = 0.5;

/// The most index entries that are scanned in one cell. If higher, tandem repeats take longer. If
/// lower, some of their units are never seen. Chosen, not tuned.
inline constexpr std::uint32_t max_entries_per_cell = 1U << 15;

/// The most hits that one seed may give. If higher, tandem repeats take longer. If lower, some of
/// their units are never seen. Chosen, not tuned.
inline constexpr std::size_t max_hits_per_seed = 1U << 10;

/// The seeding efforts suit a run with up to this variance in a typical interval, in bp². A noisier
/// run gets more effort in proportion. If higher, noisy runs lose places. If lower, good runs are
/// slower. Tuned on simulated molecules of the human genome.
inline constexpr double typical_variance = 1e5;

/// The largest factor by which a noisy run's effort grows. If higher, such runs are slower. If
/// lower, they lose places. Tuned on simulated molecules of the human genome.
inline constexpr double max_effort_factor = 3;

/// The first effort, which should place most long molecules. With more effort, every molecule takes
/// longer. With less, more molecules need the next effort. Tuned on simulated molecules of the
/// human genome.
inline constexpr SeedEffort quick_effort{6, false, -2, 8, -7};

/// The second effort, for molecules that are not yet confidently placed. With more effort, those
/// take longer. With less, more of them need the last effort. Tuned on simulated molecules of the
/// human genome.
inline constexpr SeedEffort usual_effort{28, false, -4, 20, -7};

/// The last effort. With more effort, foreign molecules take longer. With less, short and poor
/// molecules stay unplaced. Tuned on simulated molecules of the human genome.
inline constexpr SeedEffort thorough_effort{120, true, -6, 100, -8};

/// The effort at each of those stretches. With more effort, foreign molecules take longer. With
/// less, molecules of another scale stay unplaced. Chosen, not tuned.
inline constexpr SeedEffort other_stretch_effort{14, false, -3, 3, -7.2};

/// A candidate that a cap drops still counts against mapq if it has this fraction of the best
/// votes. If higher, mapq is too high in large repeat families. If lower, it is too low. Chosen,
/// not tuned.
inline constexpr double alternative_vote_fraction = 0.6;

}  // namespace rescaf::params
