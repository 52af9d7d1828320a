#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "maps/query.hpp"

namespace rescaf {

/// Labels to seed, on strand 0.
struct LabelWindow {
  LabelRange labels;
  LabelRange open;  ///< All around them that have no place yet, over which a chain may run on.
  /// The numbers of the parts that border on those.
  std::optional<std::size_t> part_before;
  std::optional<std::size_t> part_after;

  [[nodiscard]] bool has_neighbour() const { return part_before || part_after; }
};

/// Deals out a query's labels in overlapping tiles, until each has a place or has been tried.
class WindowQueue {
 public:
  /// Once a part is known, runs of fewer than `least_rest` labels are left out.
  WindowQueue(std::uint32_t labels, std::uint32_t least_rest);

  std::optional<LabelWindow> next();

  /// A part, found from the latest tile, has taken these labels.
  void take(LabelRange taken, std::size_t part);

 private:
  void add_rest(LabelWindow rest);

  std::uint32_t least_rest_;
  std::vector<LabelWindow> pending_;  ///< The last is in hand. Those not begun have no labels.
};

}  // namespace rescaf
