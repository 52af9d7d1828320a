#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `maps/chain`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// The chainer adds this to the outlier rate, because it models neither merged labels nor a shared
/// stretch. If higher, chance chains score better. If lower, true chains break. Tuned on simulated
/// molecules of the human genome.
inline constexpr double chain_outlier_extra = 0.03;

/// What a chain pays for each label within an indel, in nats. If higher, chains end at insertions.
/// If lower, they skip labels that do not fit. Tuned on simulated molecules of the human genome.
inline constexpr double chain_inserted_label_cost = 1;

/// A chain keeps an end that scores up to this many nats worse than clipping it, so that the
/// likelihood can decide. If higher, chance pairs stay at the ends. If lower, true end pairs are
/// lost. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double chain_end_benefit = 2.5;

/// A chain is extended by this many labels at a time. If higher, it may drift out of its band. If
/// lower, extension takes more steps. Chosen, not tuned.
inline constexpr std::uint32_t extension_labels = 48;

/// Each extension realigns this many of the chain's outer pairs. If higher, it does more work. If
/// lower, a chance pair at the end misleads it. Chosen, not tuned.
inline constexpr std::size_t extension_pairs = 12;

}  // namespace rescaf::params
