#include "report/molecules/pileup_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "place/run_checks.hpp"
#include "report/figures/svg.hpp"
#include "report/markup.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

constexpr double reference_line = 62;
constexpr double first_row = 92;
constexpr double molecule_row_height = 12;

using Lane = std::vector<const DrawnMolecule*>;

struct PileupLayers {
  std::string bodies, doubtful_bodies, insertions, deletions, labels, missed, false_labels,
      tooltips;

  [[nodiscard]] std::size_t bytes() const {
    return bodies.size() + doubtful_bodies.size() + insertions.size() + deletions.size() +
           labels.size() + missed.size() + false_labels.size() + tooltips.size();
  }

  void draw(Svg& svg) const {
    svg.stroke(bodies, colour::sky, 3);
    svg.stroke(doubtful_bodies, colour::grey, 1);
    svg.stroke(deletions, colour::orange, 5);
    svg.stroke(insertions, colour::green, 9);
    svg.stroke(labels, colour::blue, 1.5);
    svg.stroke(missed, colour::ink, 1);
    svg.stroke(false_labels, colour::vermillion, 1.8);
    svg.add(tooltips);
  }
};

std::string tick(Point at) {
  return fmt::format("M{:g} {:g}v9", at.x, at.y - 4.5);
}

void add_legend(bool has_mapq, PileupLayers& layers, Svg& svg) {
  const auto entry = [&](double x, std::string_view label) {
    svg.text({x + 12, 44}, label);
    return Point{x, 40};
  };
  const auto stretch = [](Point at) { return segment({at.x - 8, at.y}, {at.x + 8, at.y}); };
  layers.labels += tick(entry(85, "label at a site"));
  layers.missed += circle(entry(200, "missed site"), 2.5);
  layers.false_labels += cross(entry(305, "false label"), 3);
  layers.insertions += stretch(entry(410, "insertion"));
  layers.deletions += stretch(entry(505, "deletion"));
  if (has_mapq) {
    layers.doubtful_bodies += stretch(entry(600, "mapq under 20"));
  }
}

Position reach_of(const RegionPileup& pileup) {
  if (!pileup.sites.empty() || pileup.molecules.empty()) {
    return pileup.sites.empty() ? 0 : pileup.sites.back();
  }
  return std::ranges::max(pileup.molecules, {}, &DrawnMolecule::end).end();
}

std::vector<Lane> pack(const RegionPileup& pileup, const Scale& x) {
  constexpr std::size_t most_rows = 60;
  const double apart = (x.high - x.low) / 80;
  std::vector<Lane> rows;
  for (const DrawnMolecule& molecule : pileup.molecules) {
    const auto free = std::ranges::find_if(rows, [&](const Lane& row) {
      return static_cast<double>(molecule.start() - row.back()->end()) > apart;
    });
    if (free != rows.end()) {
      free->push_back(&molecule);
    } else if (rows.size() < most_rows) {
      rows.push_back({&molecule});
    }
  }
  return rows;
}

void add_molecule(const DrawnMolecule& molecule, const RegionPileup& pileup, const Scale& x,
                  double y, PileupLayers& layers) {
  const std::span sites(pileup.sites);
  const auto at = [&](Position position) { return Point{x.rounded(position), y}; };
  const auto describe = [&](Position start, Position end, std::string_view text) {
    layers.tooltips += tooltip({at(start).x, y - 5}, {at(end).x, y + 5}, text);
  };
  (!pileup.has_mapq || molecule.mapq >= confident_mapq ? layers.bodies : layers.doubtful_bodies) +=
      segment(at(molecule.start()), at(molecule.end()));
  describe(molecule.start(), molecule.end(),
           fmt::format("{} ({}){}", escape(molecule.name), molecule.is_reversed ? "−" : "+",
                       pileup.has_mapq ? fmt::format(", mapq {}", molecule.mapq) : ""));
  for (const auto& [start, end, size] : molecule.indels()) {
    if (at(start).x < x.high_pixel && at(end).x > x.low_pixel) {
      (size > 0 ? layers.insertions : layers.deletions) +=
          segment(at(start), {std::max(at(end).x, at(start).x + 3), y});
      describe(start, end,
               fmt::format("{} of {:.1f} kb", size > 0 ? "insertion" : "deletion",
                           std::abs(size) / 1000));
    }
  }
  Position reached = max_position;
  for (const DrawnMolecule::Label& label : molecule.labels) {
    if (x.holds(label.position)) {
      (label.is_false() ? layers.false_labels : layers.labels) +=
          label.is_false() ? cross(at(label.position), 3) : tick(at(label.position));
    }
    if (label.is_false()) {
      continue;
    }
    for (auto site = std::ranges::upper_bound(sites, reached);
         site != sites.end() && *site < label.first_site; ++site) {
      layers.missed += circle(at(*site), 2.5);
    }
    reached = label.last_site;
  }
}

}  // namespace

RegionFigure pileup_figure(const RegionPileup& pileup, const Region& region,
                           const Request& request) {
  constexpr std::size_t most_sites = 800;
  if (pileup.sites.size() > most_sites) {
    throw Error(fmt::format(
        "the region holds {} sites, but a figure can show {}; choose a narrower --region",
        with_commas(pileup.sites.size()), most_sites));
  }
  const Scale x = region_scale(region, reach_of(pileup));
  PileupLayers layers;
  double bottom = first_row;
  std::uint64_t drawn = 0;
  for (const Lane& row : pack(pileup, x)) {
    if (4 * layers.bytes() > 3 * request.most_bytes()) {
      break;
    }
    for (const DrawnMolecule* molecule : row) {
      add_molecule(*molecule, pileup, x, bottom, layers);
    }
    drawn += row.size();
    bottom += molecule_row_height;
  }
  const int height = static_cast<int>(bottom) + 48;
  Svg svg(region_width, height, "molecules under the sites");
  svg.title(request.name, (drawn < pileup.count ? with_commas(drawn) + " of " : "") +
                              counted(pileup.count, "molecule"));
  svg.text({72, reference_line + 8}, "sites", "end");
  svg.text({72, first_row + 4}, "molecules", "end");
  std::string guides;
  std::string sites =
      segment({x.low_pixel, reference_line + 4}, {x.high_pixel, reference_line + 4});
  for (const Position site : pileup.sites) {
    guides += fmt::format("M{:g} {:g}V{:g}", x.rounded(site), reference_line, bottom);
    sites += fmt::format("M{:g} {:g}v14", x.rounded(site), reference_line - 3);
  }
  svg.stroke(guides, colour::faint);
  svg.stroke(sites, colour::ink, 1.2);
  add_legend(pileup.has_mapq, layers, svg);
  layers.draw(svg);
  svg.x_axis(x, bottom, fmt::format("position on contig {} (bp)", escape(region.contig)));
  return {svg.finish(), height};
}

}  // namespace rescaf
