#pragma once

#include <array>
#include <span>
#include <vector>

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/guide/guide_map.hpp"

namespace rescaf {

/// A stretch that two maps share. In its alignment, the shorter map takes the role of the contig.
struct SharedStretch {
  /// Why it goes no further.
  enum class End : std::uint8_t { own_map, other_map, fork };

  [[nodiscard]] End end(Side side) const { return ends.at(side == Side::head ? 0 : 1); }
  [[nodiscard]] int forks() const { return static_cast<int>(std::ranges::count(ends, End::fork)); }
  /// Where a place of its own map lies on the other, and back.
  [[nodiscard]] double on_other(double at) const;
  [[nodiscard]] double on_own(double at) const;

  std::uint32_t own = 0;
  ContigAlignment alignment;
  double aligned_bases = 0;  ///< Its length without the indels that it skips.
  std::array<End, 2> ends{};
};

std::vector<SharedStretch> find_shared_stretches(std::span<const GuideMap> maps,
                                                 const ForEach& for_each);

}  // namespace rescaf
