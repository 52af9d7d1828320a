#include "report/variants/call_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr double title_height = 28;
constexpr double map_height = 24;
constexpr double molecule_height = 10;
constexpr double axis_height = 50;
constexpr double sample_height = 22;

/// Of a cohort, so many samples are drawn at a call.
constexpr std::size_t most_samples_at_call = 8;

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

std::string genotype_summary(const ReportedGenotype& genotype) {
  if (!genotype.molecules) {
    return "";
  }
  return fmt::format(" · genotype {} · {} without, {} with", escape(genotype.text),
                     counted(static_cast<std::uint64_t>(genotype.molecules->first), "molecule"),
                     genotype.molecules->second);
}

std::string summary_of(const ReportedCall& call, const CallSet& set) {
  std::string text = call.is_breakend()
                         ? set.place_of(call)
                         : fmt::format("{} at {}", size_text(call.size), set.place_of(call));
  if (set.samples.size() == 1) {
    text += genotype_summary(call.genotypes.front());
  } else if (call.is_new()) {
    text += " · " + origin_text(call);
  }
  return text + fmt::format(" · QUAL {} · {}", escape(call.quality), escape(call.filter));
}

/// All samples, or of a cohort as many carriers as others.
std::vector<bool> drawn_samples(const ReportedCall& call) {
  std::vector<bool> is_drawn(call.genotypes.size());
  std::size_t drawn = 0;
  for (const auto& [takes_carriers, most] : {std::pair(true, most_samples_at_call / 2),
                                             {false, most_samples_at_call},
                                             {true, most_samples_at_call}}) {
    for (std::size_t i = 0; i < is_drawn.size() && drawn < most; ++i) {
      if (!is_drawn[i] && call.genotypes[i].is_carrier() == takes_carriers) {
        is_drawn[i] = true;
        ++drawn;
      }
    }
  }
  return is_drawn;
}

}  // namespace

RegionFigure call_figure(const ReportedCall& call, std::span<const BreakView> views,
                         const CallSet& set) {
  const std::vector<bool> is_drawn = drawn_samples(call);
  auto drawn =
      views | std::views::filter([&](const BreakView& view) { return is_drawn[view.sample]; });
  const double heading = set.samples.size() > 1 ? sample_height : 0;
  double height = title_height;
  for (const BreakView& view : drawn) {
    height += heading + height_of(view.without) + height_of(view.with) + axis_height;
  }
  Svg svg(region_width, static_cast<int>(height), "the molecules of a call");
  svg.title(call.id, summary_of(call, set));
  for (double top = title_height + 4; const BreakView& view : drawn) {
    if (heading > 0) {
      svg.text({4, top + 10}, fmt::format(R"(<tspan font-weight="bold">{}</tspan>{})",
                                          escape(set.samples[view.sample].name, 40),
                                          genotype_summary(call.genotypes[view.sample])));
      top += heading;
    }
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
