#pragma once

// The parameters of `place/likelihood`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// The fraction of a run's molecules that are poor. If higher, noisy matches by chance score
/// better. If lower, poor molecules stay unplaced. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double poor_molecule_fraction = 0.1;

/// A molecule is not scored as a poor one if the log odds of that, in nats, are lower. If higher,
/// poor molecules score too low. If lower, more molecules are scored twice. Tuned on simulated
/// molecules of the human genome.
inline constexpr double min_poor_log_odds = -5;

/// In that estimate each unpaired label adds this many nats, since a poor molecule might pair it.
/// If higher, more molecules are scored twice. If lower, poor ones are not recognised. Tuned on
/// simulated molecules, and on the real ones of docs/benchmarks.md.
inline constexpr double poor_gain_per_unpaired = 0.7;

}  // namespace rescaf::params
