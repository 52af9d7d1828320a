#pragma once

#include <cstdint>

// The parameters of `place/split`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A chain is cut where its score falls by this many nats, like minimap2's Z-drop. If higher,
/// chains run on through inversions. If lower, noisy stretches split a chain. Tuned on simulated
/// molecules of the human genome.
inline constexpr double max_score_drop = 11;

/// One step counts at most this many nats towards that fall. If higher, a single indel splits the
/// chain. If lower, short foreign stretches do not. Tuned on simulated molecules of the human
/// genome.
inline constexpr double max_drop_per_step = 5;

/// An end whose pairs gain less than this many nats each is weak, and another part may take its
/// labels. If higher, more ends are searched again. If lower, chance pairs hide a short second
/// part. Tuned on simulated molecules of the human genome.
inline constexpr double min_gain_per_pair = 0.45;

/// Another part needs these log odds, in nats, to take a weak end. If higher, short second parts
/// are lost. If lower, chance matches replace true ends. Tuned on simulated molecules of the human
/// genome.
inline constexpr double log_odds_to_take_weak_end = 7;

/// A badly fitting stretch of a chain is tried on the other strand if it has more than this many
/// labels. If higher, short inversions are missed. If lower, more stretches are tried. Tuned on
/// simulated molecules of the human genome.
inline constexpr std::uint32_t min_inverted_labels = 6;

/// A stretch fits badly if its labels gain less than this many nats each. If higher, more stretches
/// are tried. If lower, inversions with chance pairs are missed. Tuned on simulated molecules of
/// the human genome.
inline constexpr double min_gain_per_label = 1.1;

/// Together they must fall short of that by this many nats. If higher, short inversions are missed.
/// If lower, more stretches are tried. Tuned on simulated molecules of the human genome.
inline constexpr double min_score_shortfall = 3;

/// This many more labels on each side are tried with the stretch. If higher, they add noise. If
/// lower, the inversion's ends are missed. Tuned on simulated molecules of the human genome.
inline constexpr std::uint32_t inversion_margin = 5;

/// The stretch becomes an inverted part with these log odds, in nats. If higher, short inversions
/// are missed. If lower, false ones appear. Tuned on simulated molecules of the human genome.
inline constexpr double min_inverted_part_log_odds = 4;

/// It must also score this many nats more than the chain does there. If higher, short inversions
/// are missed. If lower, palindromes are taken for inversions. Tuned on simulated molecules of the
/// human genome.
inline constexpr double min_inversion_lead = 6;

}  // namespace rescaf::params
