#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace rescaf::call {

struct AxisRange {
  [[nodiscard]] bool overlaps(double from, double to) const { return to > low && from < high; }

  double low = 0;
  double high = 0;
};

/// A set of positions on the axis.
class AxisRanges {
 public:
  /// The ranges may overlap, and come in any order.
  explicit AxisRanges(std::vector<AxisRange> ranges) {
    std::ranges::sort(ranges, {}, &AxisRange::low);
    for (const AxisRange& range : ranges) {
      if (ranges_.empty() || range.low > ranges_.back().high) {
        ranges_.push_back(range);
      }
      ranges_.back().high = std::max(ranges_.back().high, range.high);
    }
  }

  /// They ascend, and do not overlap.
  [[nodiscard]] std::span<const AxisRange> ranges() const { return ranges_; }

  [[nodiscard]] bool overlaps(double low, double high) const {
    const auto next = std::ranges::lower_bound(ranges_, low, {}, &AxisRange::high);
    return next != ranges_.end() && next->low <= high;
  }
  [[nodiscard]] bool is_near(double at, double distance) const {
    return overlaps(at - distance, at + distance);
  }

 private:
  std::vector<AxisRange> ranges_;
};

}  // namespace rescaf::call
