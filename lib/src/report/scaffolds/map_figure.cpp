#include "report/scaffolds/map_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "report/figures/contig_axis.hpp"
#include "report/markup.hpp"
#include "support/statistics/order.hpp"

namespace rescaf {
namespace {

using Row = LayoutRows::Row;

constexpr double row_height = 46;

/// A row that has a place.
struct ContigBlock {
  const Row* row;
  LayoutRows::Place place;
  bool breaks_at_head;
};

std::vector<std::vector<ContigBlock>> blocks_by_map(const LayoutRows& layout) {
  std::vector<std::vector<ContigBlock>> blocks(layout.map_lengths.size());
  for (const Row* before = nullptr; const Row& row : layout.rows) {
    if (row.place && row.status != ContigStatus::trimmed) {
      blocks[row.place->map].push_back(
          {&row, *row.place, before != nullptr && before->break_after});
    }
    before = &row;
  }
  for (std::vector<ContigBlock>& own : blocks) {
    std::ranges::stable_sort(own, {},
                             [](const ContigBlock& block) { return block.place.bases.start; });
  }
  return blocks;
}

/// A bar that points along the contig's strand.
std::string arrow(double left, double right, double top, bool is_reversed) {
  if (right - left < 8) {
    return fmt::format("M{:g} {:g}H{:g}v10H{:g}z", left, top, std::max(right, left + 1), left);
  }
  const double tip = is_reversed ? -4 : 4;
  const double tail = is_reversed ? right : left;
  return fmt::format("M{0:g} {1:g}H{2:g}l{3:g} 5l{4:g} 5H{0:g}z", tail, top,
                     (is_reversed ? left : right) - tip, tip, -tip);
}

struct MapLayers {
  std::string maps, misassembled, overlapped, tooltips;
  std::array<std::string, 2> placed;  ///< Neighbours differ in their shade.
  std::set<std::string> breaks;
  struct Name {
    Point at;
    std::string_view text;
    double room;
  };
  std::vector<Name> names;

  [[nodiscard]] std::size_t bytes() const {
    return misassembled.size() + overlapped.size() + tooltips.size() + placed[0].size() +
           placed[1].size() + (30 * breaks.size()) + (150 * names.size());
  }

  void add_map(const LayoutRows& layout, std::span<const ContigBlock> blocks, const Scale& x,
               double y, bool has_tooltips) {
    std::array<double, 3>
        reached{};  // by each kind, so that slivers within one pixel are drawn once
    for (std::size_t shade = 0; const auto& [row, place, breaks_at_head] : blocks) {
      const double left = x.rounded(place.bases.start);
      const double right = x.rounded(place.bases.end);
      if (left >= x.high_pixel || right < x.low_pixel ||
          (right == x.low_pixel && !x.holds(place.bases.end))) {
        continue;
      }
      for (const bool is_head : {true, false}) {
        const Position end = is_head == place.is_reversed ? place.bases.end : place.bases.start;
        if ((is_head ? breaks_at_head : row->break_after.has_value()) && x.holds(end)) {
          breaks.insert(triangle({std::round(x.rounded(end)), y + 6}));
        }
      }
      const std::size_t kind =
          row->status == ContigStatus::placed
              ? 0
              : 1 + static_cast<std::size_t>(row->status != ContigStatus::misassembled &&
                                             row->status != ContigStatus::in_doubt);
      if (right < reached.at(kind) + 1) {
        continue;
      }
      reached.at(kind) = right;
      const double top = kind == 2 ? y + 7 : y - 5;
      *std::array{&placed.at(shade % 2), &misassembled, &overlapped}.at(kind) +=
          arrow(left, right, top, place.is_reversed);
      shade += kind == 0 ? 1 : 0;
      const std::string_view name = layout.contig_names[row->contig];
      if (kind < 2 && right - left > 30) {
        names.push_back({{left + 1, y - 9}, name, right - left});
      }
      if (has_tooltips) {
        tooltips += tooltip({left, top}, {right, top + 10},
                            fmt::format("{} ({})", escape(name), place.is_reversed ? "−" : "+"));
      }
    }
  }

  void draw(Point legend, Svg& svg) {
    svg.legend(legend, {{colour::blue, "placed"},
                        {colour::sky, "its neighbour"},
                        {colour::vermillion, "misassembled"},
                        {colour::orange, "overlapped"}});
    breaks.insert(triangle({legend.x + 420, legend.y - 10}));
    svg.text({legend.x + 430, legend.y}, "break");
    svg.stroke(maps, colour::grey, 2);
    svg.fill(placed[0], colour::blue);
    svg.fill(placed[1], colour::sky);
    svg.fill(misassembled, colour::vermillion);
    svg.fill(overlapped, colour::orange);
    svg.fill(std::accumulate(breaks.begin(), breaks.end(), std::string()), colour::ink);
    for (const auto& [at, text, room] : names) {
      svg.fit_name(at, text, room);
    }
    svg.add(tooltips);
  }
};

}  // namespace

std::string map_figure(const LayoutRows& layout, std::size_t most_bytes) {
  constexpr std::size_t most_maps = 40;
  constexpr double top = 52;
  const auto blocks = blocks_by_map(layout);
  if (blocks.empty()) {
    return "";
  }
  const auto maps = largest_first<std::uint32_t>(
      blocks.size(), [&](std::uint32_t id) { return layout.map_lengths[id]; });
  const Scale x{0, static_cast<double>(std::max<Position>(layout.map_lengths[maps[0]], 1)), 85,
                985};
  MapLayers layers;
  std::size_t drawn = 0;
  const auto line_of = [&](std::size_t row) {
    return top + (row_height * static_cast<double>(row));
  };
  for (; drawn < std::min(maps.size(), most_maps) && 4 * layers.bytes() < 3 * most_bytes; ++drawn) {
    const std::uint32_t map = maps[drawn];
    const double y = line_of(drawn);
    layers.names.push_back({{8, y + 4}, layout.map_names[map], 70});
    layers.maps += segment({x(0), y}, {x.rounded(layout.map_lengths[map]), y});
    layers.add_map(layout, blocks[map], x, y, 150 * layout.rows.size() < most_bytes);
  }
  Svg svg(track_width, static_cast<int>(line_of(drawn)) + 24, "contigs along the maps");
  svg.text({8, 16}, "map");
  layers.draw({x.low_pixel, 16}, svg);
  svg.x_axis(x, line_of(drawn) - 20,
             drawn < maps.size() ? fmt::format("position on the {} longest of {} maps (bp)", drawn,
                                               with_commas(maps.size()))
                                 : "position on the map (bp)");
  return svg.finish();
}

RegionFigure region_figure(const LayoutRows& layout, const Region& region, const Request& request) {
  constexpr int height = 155;
  constexpr double y = 80;
  const auto map = layout.map_names.find(region.contig);
  if (!map) {
    return {};
  }
  const Scale x = region_scale(region, layout.map_lengths[*map]);
  MapLayers layers;
  layers.maps = segment({x.low_pixel, y}, {x.rounded(layout.map_lengths[*map]), y});
  layers.add_map(layout, blocks_by_map(layout)[*map], x, y, request.drawn_samples < 3);
  Svg svg(region_width, height, "contigs along a map");
  svg.title(request.name);
  layers.draw({x.low_pixel, 44}, svg);
  svg.x_axis(x, y + 28, fmt::format("position on map {} (bp)", escape(region.contig)));
  return {svg.finish(), height};
}

}  // namespace rescaf
