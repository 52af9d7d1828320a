#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
namespace colour {
inline constexpr std::string_view blue = "#0072b2";
inline constexpr std::string_view sky = "#56b4e9";
inline constexpr std::string_view green = "#009e73";
inline constexpr std::string_view orange = "#e69f00";
inline constexpr std::string_view vermillion = "#d55e00";
inline constexpr std::string_view grey = "#8a8a8a";
inline constexpr std::string_view faint = "#dddddd";
inline constexpr std::string_view ink = "#222222";
}  // namespace colour

/// Maps values to pixels.
struct Scale {
  double low;
  double high;
  double low_pixel;
  double high_pixel;

  double operator()(double value) const {
    return low_pixel + ((value - low) / (high - low) * (high_pixel - low_pixel));
  }

  [[nodiscard]] bool holds(Position at) const {
    return static_cast<double>(at) >= low && static_cast<double>(at) <= high;
  }
  /// The nearest half pixel within the range.
  [[nodiscard]] double rounded(Position at) const;

  /// Round whole numbers within the range, about `wanted` of them.
  [[nodiscard]] std::vector<double> ticks(int wanted) const;
};

struct Point {
  double x;
  double y;
};

/// Path data for an upright bar between two corners, at least a pixel wide.
std::string bar(Point from, Point to);
std::string segment(Point from, Point to);

// Marks differ in shape as well as in colour. `size` is a radius.
std::string circle(Point at, double size = 4);
std::string cross(Point at, double size = 4);
std::string diamond(Point at);
/// Hangs from its tip.
std::string triangle(Point at);

/// An unseen rectangle that shows its text, which must be escaped, under the pointer.
std::string tooltip(Point from, Point to, std::string_view text);

/// A drawing. Text given to it must be escaped already.
class Svg {
 public:
  Svg(int width, int height, std::string_view description);

  void fill(std::string_view path, std::string_view paint);
  void stroke(std::string_view path, std::string_view paint, double width = 1);
  void text(Point at, std::string_view content, std::string_view anchor = "start");
  /// Escapes and draws a name from the input, if enough of it fits into `room` pixels.
  void fit_name(Point at, std::string_view name, double room);
  /// A sample's name, not yet escaped, in the top left corner.
  void title(std::string_view name, std::string_view remark = "");
  void add(std::string_view elements) { markup_ += elements; }

  void x_axis(const Scale& x, double y, std::string_view title);
  /// With grid lines across `x`.
  void y_axis(const Scale& y, const Scale& x, std::string_view title);
  void legend(Point at,
              const std::vector<std::pair<std::string_view, std::string_view>>& paints_and_labels);

  [[nodiscard]] std::string finish() const { return markup_ + "</svg>\n"; }

 private:
  std::string markup_;
};

}  // namespace rescaf
