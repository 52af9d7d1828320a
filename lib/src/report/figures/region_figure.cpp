#include "report/figures/region_figure.hpp"

#include <fmt/format.h>

namespace rescaf {

RegionFigure notice_figure(std::string_view sample, std::string_view text) {
  constexpr int height = 50;
  Svg svg(region_width, height, "an empty region");
  svg.title(sample, text);
  return {svg.finish(), height};
}

RegionFigure stacked(std::span<const RegionFigure> figures, std::string_view description) {
  std::string groups;
  int top = 0;
  for (const RegionFigure& figure : figures) {
    groups += fmt::format("<g transform=\"translate(0 {})\">{}</g>\n", top, figure.svg);
    top += figure.height;
  }
  Svg svg(region_width, top, description);
  svg.add(groups);
  return {svg.finish(), top};
}

}  // namespace rescaf
