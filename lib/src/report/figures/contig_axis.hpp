#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>

#include "report/figures/svg.hpp"
#include "rescaf/position.hpp"
#include "support/name_table.hpp"

namespace rescaf {

inline constexpr int track_width = 1030;

/// The first of some contigs, laid end to end in the order of their numbers.
class ContigAxis {
 public:
  static constexpr std::size_t bin_count = 300;

  struct Span {
    double offset = 0;
    double length = 0;
  };

  ContigAxis(std::span<const std::uint32_t> by_rank,
             const std::function<Position(std::uint32_t)>& extent_of);
  static ContigAxis of_longest(std::span<const Position> lengths);

  [[nodiscard]] const std::map<std::uint32_t, Span>& spans() const { return spans_; }
  [[nodiscard]] Scale scale() const { return {0, length_, 70, 985}; }
  [[nodiscard]] double bin_width() const { return length_ / bin_count; }
  [[nodiscard]] double left_pixel(std::size_t bin) const {
    return scale()(bin_width() * static_cast<double>(bin));
  }

  /// Path data for a bar in each bin, as high as its value times `unit`.
  [[nodiscard]] std::string bars(std::span<const double> bins, double unit, const Scale& y) const;

  /// The names, the borders and the axis. `rank` says which are shown, as in "with the most rows".
  void draw(const NameTable& names, double bottom, std::string_view rank, Svg& svg,
            std::string_view noun = "contigs") const;

 private:
  std::map<std::uint32_t, Span> spans_;
  std::size_t contigs_;
  double length_ = 0;
};

}  // namespace rescaf
