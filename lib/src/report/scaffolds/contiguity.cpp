#include "report/scaffolds/contiguity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/svg.hpp"

namespace rescaf {
namespace {

std::string steps(std::vector<Position> lengths, const Scale& x, const Scale& y) {
  std::ranges::sort(lengths, std::greater{});
  const auto all = static_cast<double>(std::reduce(lengths.begin(), lengths.end(), Position{1}));
  std::string path = fmt::format("M{:g} {:.1f}", x(0), y(static_cast<double>(lengths.front())));
  double passed = 0;
  for (double drawn = 0; const Position length : lengths) {
    passed += static_cast<double>(length);
    if (const double right = x(100 * passed / all); right >= drawn + 1) {
      path += fmt::format("V{:.1f}H{:.1f}", y(static_cast<double>(length)), right);
      drawn = right;
    }
  }
  return path;
}

}  // namespace

std::string contiguity_figure(const LayoutRows& layout) {
  if (layout.object_lengths.empty()) {
    return "";
  }
  const Position longest = std::max({std::ranges::max(layout.contig_lengths),
                                     std::ranges::max(layout.object_lengths), Position{1}});
  const Scale x{0, 100, 70, 480};
  const Scale y{0, 1.05 * static_cast<double>(longest), 205, 30};
  Svg svg(500, 250, "Nx before and after");
  svg.y_axis(y, x, "Nx (bp)");
  svg.stroke(segment({x(50), y.low_pixel}, {x(50), y.high_pixel}), colour::grey);
  svg.stroke(steps(layout.contig_lengths, x, y), colour::orange, 2);
  svg.stroke(steps(layout.object_lengths, x, y), colour::blue, 2);
  svg.legend({x.low_pixel, 18}, {{colour::orange, "before"}, {colour::blue, "after"}});
  svg.x_axis(x, y.low_pixel, "x (% of the assembly)");
  return svg.finish();
}

}  // namespace rescaf
