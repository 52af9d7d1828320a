#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// Counts distances in little memory: exactly below 8,192, and to one part in 4,096 above.
class DistanceHistogram {
 public:
  void add(Position distance) {
    const auto value = static_cast<std::uint64_t>(distance);
    const auto shift = static_cast<std::size_t>(std::bit_width(value >> (kept_bits + 1)));
    const std::size_t bin = (shift << kept_bits) + (value >> shift);
    if (bin >= counts_.size()) {
      counts_.resize(bin + 1);
    }
    ++counts_[bin];
    ++total_;
  }

  [[nodiscard]] std::uint64_t total() const { return total_; }

  /// The quantile of the distances, such as the median for 0.5. It is 0 if there are none.
  [[nodiscard]] Position quantile(double share) const {
    std::uint64_t passed = 0;
    for (std::size_t bin = 0; bin < counts_.size(); ++bin) {
      passed += counts_[bin];
      if (static_cast<double>(passed) >= share * static_cast<double>(total_)) {
        return lower_edge(bin);
      }
    }
    return 0;
  }

  /// Calls `visit(distance, count)` in ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t bin = 0; bin < counts_.size(); ++bin) {
      visit(lower_edge(bin), counts_[bin]);
    }
  }

 private:
  static constexpr std::size_t kept_bits = 12;

  static Position lower_edge(std::size_t bin) {
    const std::size_t shift = bin >> kept_bits == 0 ? 0 : (bin >> kept_bits) - 1;
    return static_cast<Position>((bin - (shift << kept_bits)) << shift);
  }

  std::vector<std::uint64_t> counts_;
  std::uint64_t total_ = 0;
};

}  // namespace rescaf
