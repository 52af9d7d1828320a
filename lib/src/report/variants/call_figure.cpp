#include "report/variants/call_figure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr double title_height = 28;
constexpr double map_height = 24;
constexpr double molecule_height = 10;
constexpr double axis_height = 50;

double height_of(std::span<const BreakView::Row> molecules) {
  return map_height +
         (molecule_height * static_cast<double>(std::max<std::size_t>(molecules.size(), 1))) + 8;
}

/// Upright lines, one for each half pixel at most.
std::string uprights(const BreakView::Row& row, const Scale& x, double top, double length) {
  std::string path;
  for (double drawn = 0; const Position mark : row.positions) {
    if (x.holds(mark) && x.rounded(mark) > drawn) {
      drawn = x.rounded(mark);
      path += fmt::format("M{:g} {:g}v{:g}", drawn, top, length);
    }
  }
  return path;
}

struct AlleleStyle {
  std::string_view map_label;
  std::string_view molecule_label;
  std::string_view paint;
};

void draw_allele(const BreakView::Row& map, std::span<const BreakView::Row> molecules,
                 const AlleleStyle& style, const Scale& x, double top, Svg& svg) {
  svg.stroke(uprights(map, x, top, height_of(molecules) - 8), "#c4c4c4");
  svg.stroke(segment({x.low_pixel, top + 7}, {x.high_pixel, top + 7}) + uprights(map, x, top, 14),
             colour::ink, 1.2);
  svg.text({x.low_pixel - 10, top + 11}, style.map_label, "end");
  double y = top + map_height + 2;
  svg.text({x.low_pixel - 10, y + 4}, style.molecule_label, "end");
  if (molecules.empty()) {
    svg.text({x.low_pixel + 4, y + 4}, "none here");
  }
  std::string bodies;
  std::string labels;
  std::string tooltips;
  for (const BreakView::Row& molecule : molecules) {
    const auto [left, right] = std::pair(x.rounded(molecule.start), x.rounded(molecule.end));
    bodies += segment({left, y}, {right, y});
    labels += uprights(molecule, x, y - 4, 8);
    tooltips += tooltip({left, y - 5}, {right, y + 5}, escape(molecule.molecule));
    y += molecule_height;
  }
  svg.stroke(bodies, style.paint, 0.6);
  svg.stroke(labels, style.paint, 2);
  svg.add(tooltips);
}

std::string summary_of(const ReportedCall& call, const CallSet& set) {
  std::string text = call.is_breakend()
                         ? set.place_of(call)
                         : fmt::format("{} at {}", size_text(call.size), set.place_of(call));
  if (call.molecules) {
    text += fmt::format(" · genotype {} · {} without, {} with", escape(call.genotype),
                        counted(static_cast<std::uint64_t>(call.molecules->first), "molecule"),
                        call.molecules->second);
  }
  return text + fmt::format(" · QUAL {} · {}", escape(call.quality), escape(call.filter));
}

}  // namespace

RegionFigure call_figure(const ReportedCall& call, std::span<const BreakView> views,
                         const CallSet& set) {
  double height = title_height;
  for (const BreakView& view : views) {
    height += height_of(view.without) + height_of(view.with) + axis_height;
  }
  Svg svg(region_width, static_cast<int>(height), "the molecules of a call");
  svg.title(call.id, summary_of(call, set));
  for (double top = title_height + 4; const BreakView& view : views) {
    const Scale x = region_scale({view.contig, view.reference.start, view.reference.end}, 0);
    const double middle = top + height_of(view.without);
    const double bottom = middle + height_of(view.with);
    svg.fill(bar({x.rounded(view.allele.start), bottom}, {x.rounded(view.allele.end), top - 3}),
             "#fdf3d8");
    draw_allele(view.reference, view.without, {"reference", "without", colour::blue}, x, top, svg);
    draw_allele(view.allele, view.with, {"allele", "with", colour::vermillion}, x, middle, svg);
    svg.x_axis(x, bottom, fmt::format("position on contig {} (bp)", escape(view.contig)));
    top = bottom + axis_height;
  }
  return {svg.finish(), static_cast<int>(height)};
}

}  // namespace rescaf
