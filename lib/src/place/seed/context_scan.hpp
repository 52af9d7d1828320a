#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace rescaf {

/// This many words must be readable after the contexts that are scanned.
inline constexpr std::size_t context_slack = 8;

/// Compares the labels around a molecule's seed with the sites around a reference's seed. Both are
/// bit masks, in which each bit stands for a range of distances.
struct ContextTest {
  [[nodiscard]] std::int32_t score(std::uint64_t context) const {
    return (static_cast<std::int32_t>(gain) * std::popcount(context & near_labels)) -
           (static_cast<std::int32_t>(loss) * std::popcount(context & covered));
  }

  std::uint64_t near_labels;  ///< The bits in which a site would explain a label.
  std::uint64_t covered;      ///< The bits that the molecule reaches.
  std::uint32_t gain;         ///< The score for each site near a label.
  std::uint32_t loss;         ///< The cost of each site that the molecule reaches.
};

struct ContextHit {
  std::uint32_t entry;
  std::int32_t score;
};

/// A range of the contexts, and the lowest score that passes in it.
struct ContextCell {
  std::uint32_t first;
  std::uint32_t end;
  std::int32_t least;
};

/// Lists the contexts that pass, and returns their number. `hits` needs room for one more than all.
std::size_t scan_contexts(std::span<const std::uint64_t> contexts,
                          std::span<const ContextCell> cells, const ContextTest& test,
                          ContextHit* hits);

}  // namespace rescaf
