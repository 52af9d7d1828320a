#pragma once

#include <cstddef>

// The parameters of `call/evidence`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The genome is processed in tiles of this many bp. If higher, each thread holds more molecules.
/// If lower, more molecules are stored twice. Chosen, not tuned.
inline constexpr double tile_length = 4'000'000;

/// The bias of short intervals is learnt at this many distances. If higher, unbiased intervals get
/// a noisy correction. If lower, some biased ones get none. Tuned on the real E. coli and chr22
/// molecules.
inline constexpr std::size_t bias_steps = 20;

/// Those distances are this many bp apart. If higher, the correction is coarse. If lower, it is
/// noisy. Tuned on the real E. coli and chr22 molecules.
inline constexpr double bias_step = 300;

/// An interval that is off by more than this many bp is left out of that estimate. If higher, wrong
/// pairs distort it. If lower, a strong bias is underestimated. Tuned on the real E. coli and chr22
/// molecules.
inline constexpr double max_bias = 1200;

/// Each distance starts with this many intervals of no bias. If higher, small runs are
/// undercorrected. If lower, they get a noisy correction. Tuned on the real E. coli and chr22
/// molecules.
inline constexpr double unbiased_prior_intervals = 10;

/// A part of a molecule with a lower mapq is ignored. If higher, repeats lose their depth. If
/// lower, misplaced parts give false signatures. Chosen, not tuned.
inline constexpr int min_mapq = 3;

}  // namespace rescaf::call::params
