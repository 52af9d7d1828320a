#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/figures/svg.hpp"
#include "support/statistics/distance_histogram.hpp"

namespace rescaf {

/// Stacked bars over whole numbers; bin i holds `width` values from `first + i * width` on.
class Histogram {
 public:
  /// The axis shows the values times `unit`.
  Histogram(Position first, Position width, Position bins, double unit = 1)
      : first_(first), width_(width), unit_(unit), totals_(static_cast<std::size_t>(bins)) {}

  /// Starts the next layer of the stack.
  void begin_series(std::string_view paint, std::string_view label);
  void add(Position value, std::uint64_t count);
  void add_all(const DistanceHistogram& values);

  /// Stretches each stack to 100.
  void turn_into_percentages();

  [[nodiscard]] std::string draw(std::string_view x_title, std::string_view y_title) const;

 private:
  struct Series {
    std::string_view paint;
    std::string_view label;
    std::vector<double> counts;
  };

  Position first_;
  Position width_;
  double unit_;
  std::vector<double> totals_;
  std::vector<Series> series_;
  std::uint64_t shown_ = 0;
  std::uint64_t beyond_ = 0;
};

}  // namespace rescaf
