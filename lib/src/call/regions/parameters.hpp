#pragma once

#include <cstddef>

// The parameters of `call/regions`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A run's background errors and shared error are learnt from this many tiles, so that a region
/// gets the same estimates as the whole genome. If higher, calling a region is slower. If lower,
/// the estimates are noisy. Chosen, not tuned.
inline constexpr std::size_t calibration_tiles = 12;

/// A call depends on the other calls within this many bp of its breakpoints. It is the flank whose
/// depth is compared, plus the longest local variant. Derived.
inline constexpr double call_context = 1'300'000;

/// Junctions are followed this many times from a region. A call's genotype depends on the types of
/// its neighbours, and those depend on the calls at their far ends. Derived.
inline constexpr int junction_rounds = 2;

}  // namespace rescaf::call::params
