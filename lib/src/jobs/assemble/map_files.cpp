#include "jobs/assemble/map_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/bionano/bionano_table.hpp"
#include "formats/bionano/cmap_writer.hpp"
#include "formats/results/assemblies/map_table.hpp"

namespace rescaf {
namespace {

using assemble::ConsensusMap;
using assemble::ConsensusSite;

/// The bases before the first site and after the last, as in Bionano's maps.
constexpr double map_margin = 20;

double written_length(const ConsensusMap& map) {
  return map.length + (map.is_circle() ? 0 : 2 * map_margin);
}

double spanning_percent(const ConsensusSite& site) {
  const int asked = site.spanning + site.contradicting;
  return asked == 0 ? -1 : 100.0 * site.spanning / asked;
}

}  // namespace

std::string_view name_of(MapEndCause cause) {
  using map_table::causes;
  const auto* const found = std::ranges::find(causes, cause, &map_table::Cause::cause);
  return causes.at(static_cast<std::size_t>(found - causes.begin())).name;
}

std::string consensus_text(std::span<const ConsensusMap> maps, const Labelling& labelling,
                           const AssemblyRun& run) {
  const std::int64_t channel = std::max<std::int64_t>(labelling.channel, 1);
  std::vector<std::size_t> circles;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (maps[i].is_circle()) {
      circles.push_back(i + 1);
    }
  }
  std::string text = cmap_preamble(labelling.motif, channel, maps.size()) + header_line(run);
  if (!circles.empty()) {
    text += fmt::format("{}\t{}\n", circular_maps_line, fmt::join(circles, ","));
  }
  text += cmap_column_lines("\tChimQuality\tSpanning", "\tfloat\tint");
  for (std::size_t id = 1; const ConsensusMap& map : maps) {
    const double length = written_length(map);
    const std::string start = fmt::format("{}\t{:.1f}\t{}", id++, length, map.sites.size());
    for (std::size_t number = 1; const ConsensusSite& site : map.sites) {
      text += fmt::format("{}\t{}\t{}\t{:.1f}\t{:.1f}\t{}\t{}\t{:.2f}\t{}\n", start, number++,
                          channel, site.at + map_margin, site.spread, site.coverage,
                          site.occurrence, spanning_percent(site), site.spanning);
    }
    text +=
        fmt::format("{}\t{}\t0\t{:.1f}\t0.0\t1\t1\t0.00\t0\n", start, map.sites.size() + 1, length);
  }
  return text;
}

std::string map_table_text(std::span<const ConsensusMap> maps) {
  std::string text = fmt::format("{}\n", map_table::header);
  for (std::size_t id = 1; const ConsensusMap& map : maps) {
    double coverage = 0;
    for (const ConsensusSite& site : map.sites) {
      coverage += site.coverage;
    }
    text += fmt::format(
        "{}\t{:.0f}\t{}\t{}\t{:.1f}\t{}\t{}\t{}\n", id++, written_length(map), map.sites.size(),
        map.molecules, coverage / static_cast<double>(map.sites.size()),
        map.is_circle() ? "circular" : "linear", name_of(map.causes[0]), name_of(map.causes[1]));
  }
  return text;
}

std::vector<SiteMap> site_maps_of(std::span<const ConsensusMap> maps) {
  std::vector<SiteMap> all;
  for (const ConsensusMap& map : maps) {
    SiteMap own{std::to_string(all.size() + 1),
                {},
                std::llround(written_length(map)),
                map.is_circle() ? Topology::circular : Topology::linear};
    for (const ConsensusSite& site : map.sites) {
      const double percent = spanning_percent(site);
      own.sites.push_back(std::llround(site.at + map_margin) - 1);
      own.support.push_back({own.sites.back(),
                             static_cast<float>(percent < 0 ? site.coverage : site.spanning),
                             static_cast<float>(percent)});
    }
    all.push_back(std::move(own));
  }
  return all;
}

}  // namespace rescaf
