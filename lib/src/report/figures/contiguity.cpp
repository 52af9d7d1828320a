#include "report/figures/contiguity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "report/figures/svg.hpp"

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

std::string contiguity_figure(const std::vector<LengthSeries>& all, std::string_view description) {
  Position longest = 1;
  for (const LengthSeries& series : all) {
    if (series.lengths.empty()) {
      return "";
    }
    longest = std::max(longest, std::ranges::max(series.lengths));
  }
  const Scale x{0, 100, 70, 480};
  const Scale y{0, 1.05 * static_cast<double>(longest), 205, 30};
  Svg svg(500, 250, description);
  svg.y_axis(y, x, "Nx (bp)");
  svg.stroke(segment({x(50), y.low_pixel}, {x(50), y.high_pixel}), colour::grey);
  std::vector<std::pair<std::string_view, std::string_view>> legend;
  for (const auto& [paint, label, lengths] : all) {
    svg.stroke(steps(lengths, x, y), paint, 2);
    legend.emplace_back(paint, label);
  }
  svg.legend({x.low_pixel, 18}, legend);
  svg.x_axis(x, y.low_pixel, "x (% of the assembly)");
  return svg.finish();
}

}  // namespace rescaf
