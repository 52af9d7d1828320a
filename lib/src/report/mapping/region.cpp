#include "report/mapping/region.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "report/figures/svg.hpp"
#include "report/markup.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

constexpr int region_height = 215;
constexpr double fragment_line = 68;
constexpr double site_line = 148;

/// Marks that fall on the same pixels are drawn once.
struct RegionLayers {
  std::set<std::string> nearest_edges, displaced_edges, nearest, displaced, unassigned, used,
      unused;

  void draw(Svg& svg) const {
    const auto path = [](const std::set<std::string>& marks) {
      std::string joined;
      for (const std::string& mark : marks) {
        joined += mark;
      }
      return joined;
    };
    svg.stroke(path(nearest_edges), colour::blue, 1.2);
    svg.stroke(path(displaced_edges), colour::vermillion, 2);
    svg.fill(path(nearest), colour::blue);
    svg.fill(path(displaced), colour::vermillion);
    svg.stroke(path(unassigned), colour::ink, 2);
    svg.fill(path(used), colour::ink);
    svg.stroke(path(unused), colour::grey, 1.5);
  }
};

void add_legend(bool knows_sites, RegionLayers& layers, Svg& svg) {
  const auto entry = [&](double x, std::string_view label) {
    svg.text({x + 10, 44}, label);
    return Point{x, 40};
  };
  layers.nearest.insert(circle(entry(85, "at its nearest site")));
  layers.displaced.insert(diamond(entry(225, "displaced")));
  layers.unassigned.insert(cross(entry(320, "unassigned")));
  layers.used.insert(triangle({entry(425, "site").x, 35}));
  layers.unused.insert(triangle(
      {entry(485, knows_sites ? "unused site" : "unused site (shown with --site-table)").x, 35}));
}

Scale scale_of(const MappingSample& sample, const Region& region) {
  Position last = sample.region_sites.empty() ? 0 : std::ranges::max(sample.region_sites);
  for (const auto& [edge, name] : sample.region_edges) {
    last = std::max({last, edge.position, edge.site});
  }
  return region_scale(region, last);
}

/// The part of an edge that lies within the region.
std::string clipped_edge(double from, double to, const Scale& x) {
  const auto end = [&](double own, double height) {
    const double inside = std::clamp(own, x.low_pixel, x.high_pixel);
    return Point{inside, inside == own ? height
                                       : fragment_line + ((site_line - fragment_line) *
                                                          (inside - from) / (to - from))};
  };
  return segment(end(from, fragment_line), end(to, site_line));
}

}  // namespace

RegionFigure region_figure(const MappingSample& sample, const Region& region,
                           const Request& request) {
  constexpr std::size_t most_named = 100;
  const Scale x = scale_of(sample, region);
  const auto pixel = [&](Position at) { return std::round(x(static_cast<double>(at))); };
  const auto is_inside = [&](Position at) { return at >= region.start && at <= region.end; };
  Svg svg(region_width, region_height, "fragments and their sites");
  svg.title(request.name);
  svg.text({72, fragment_line + 4}, "fragments", "end");
  svg.text({72, site_line + 8}, "sites", "end");
  svg.stroke(segment({x.low_pixel, fragment_line}, {x.high_pixel, fragment_line}) +
                 segment({x.low_pixel, site_line}, {x.high_pixel, site_line}),
             colour::faint);
  RegionLayers layers;
  std::set<Position> used;
  std::string tooltips;
  for (const auto& [edge, name] : sample.region_edges) {
    const Point fragment{pixel(edge.position), fragment_line};
    const bool is_displaced = edge.status == Status::displaced;
    if (edge.status != Status::unassigned) {
      (is_displaced ? layers.displaced_edges : layers.nearest_edges)
          .insert(clipped_edge(fragment.x, pixel(edge.site), x));
      used.insert(edge.site);
    }
    if (!is_inside(edge.position)) {
      continue;
    }
    if (edge.status == Status::unassigned) {
      layers.unassigned.insert(cross(fragment));
    } else {
      (is_displaced ? layers.displaced : layers.nearest)
          .insert(is_displaced ? diamond(fragment) : circle(fragment));
    }
    if (sample.region_edges.size() <= most_named) {
      tooltips += fmt::format(
          R"(<circle cx="{}" cy="{}" r="6" opacity="0"><title>{} at {}</title></circle>)",
          fragment.x, fragment.y, escape(name), edge.position);
    }
  }
  for (const Position site : used) {
    if (is_inside(site)) {
      layers.used.insert(triangle({pixel(site), site_line}));
    }
  }
  for (const Position site : sample.region_sites) {
    if (!used.contains(site)) {
      layers.unused.insert(triangle({pixel(site), site_line}));
    }
  }
  add_legend(!sample.region_sites.empty(), layers, svg);
  layers.draw(svg);
  svg.add(tooltips);
  svg.x_axis(x, site_line + 22, fmt::format("position on contig {} (bp)", escape(region.contig)));
  std::string figure = svg.finish();
  if (figure.size() > request.most_bytes()) {
    throw Error("the region holds more than a figure can show; choose a narrower --region");
  }
  return {std::move(figure), region_height};
}

}  // namespace rescaf
