#pragma once

#include <cstddef>

// The parameters of `assemble/extend`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// It needs this many labels beyond the end. If higher, growth stops early. If lower, attempts gain
/// little. Chosen, not tuned.
inline constexpr std::size_t min_overhang = 2;

/// Among molecules with this many labels beyond the end, the best aligned is preferred. If higher,
/// long overhangs win over long anchors, which risks repeats. If lower, growth is slow. Chosen, not
/// tuned.
inline constexpr std::size_t ample_overhang = 12;

/// An end tries at most this many molecules per round. If higher, rounds are slower. If lower, more
/// rounds are needed. Tuned on simulated runs of genomes with repeats.
inline constexpr int max_templates = 8;

/// It stops after this many have failed. If higher, true ends cost time. If lower, a few chimeras
/// stop growth. Tuned on simulated runs of genomes with repeats.
inline constexpr int max_failures = 3;

/// Each extension takes a new consensus of this many of the map's last sites. If higher, few
/// molecules overrule a good consensus. If lower, errors at the old end stay. Chosen, not tuned.
inline constexpr std::size_t revised_end_sites = 8;

}  // namespace rescaf::assemble::params
