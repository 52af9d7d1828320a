#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "maps/query.hpp"

namespace rescaf {

/// A window of labels that is seeded as one, on strand 0.
struct LabelWindow {
  LabelRange labels;
  /// The unplaced labels around the window, over which a chain may be extended.
  LabelRange open;
  /// The indices of the parts that border on those labels.
  std::optional<std::size_t> part_before;
  std::optional<std::size_t> part_after;

  [[nodiscard]] bool has_neighbour() const { return part_before || part_after; }
};

/// Hands out a molecule's labels in overlapping windows, until each is placed or has been tried.
class WindowQueue {
 public:
  /// Once a part is known, runs of fewer than `min_rest` labels are left out.
  WindowQueue(std::uint32_t labels, std::uint32_t min_rest);

  std::optional<LabelWindow> next();

  /// Records that a part, found in the latest window, has taken these labels.
  void take(LabelRange taken, std::size_t part);

 private:
  void add_rest(LabelWindow rest);

  std::uint32_t min_rest_;
  /// The last is the current one. Those that have not begun have no labels.
  std::vector<LabelWindow> pending_;
};

}  // namespace rescaf
