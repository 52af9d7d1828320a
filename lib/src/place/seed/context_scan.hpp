#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace rescaf {

/// So many words must be readable after the contexts that are scanned.
inline constexpr std::size_t context_slack = 8;

/// Compares the surroundings of a molecule's seed with those of the reference's, as bit masks.
struct ContextTest {
  [[nodiscard]] std::int32_t score(std::uint64_t context) const {
    return (static_cast<std::int32_t>(gain) * std::popcount(context & near_labels)) -
           (static_cast<std::int32_t>(loss) * std::popcount(context & covered));
  }

  std::uint64_t near_labels;  ///< Where a mark would explain a label.
  std::uint64_t covered;      ///< Where the molecule reaches.
  std::uint32_t gain;         ///< Per mark near a label.
  std::uint32_t loss;         ///< Per mark within reach.
};

struct ContextHit {
  std::uint32_t entry;
  std::int32_t score;
};

/// Lists the contexts that score at least `least`. `hits` needs room for one more than all. Returns
/// their number.
std::size_t scan_contexts(std::span<const std::uint64_t> contexts, const ContextTest& test,
                          std::int32_t least, ContextHit* hits);

}  // namespace rescaf
