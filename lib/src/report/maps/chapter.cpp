#include "report/maps/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "assemble/run_checks.hpp"
#include "place/run_checks.hpp"
#include "report/figures/bar_chart.hpp"
#include "report/figures/contig_axis.hpp"
#include "report/figures/contiguity.hpp"
#include "report/markup.hpp"
#include "support/statistics/n50.hpp"
#include "support/statistics/order.hpp"

namespace rescaf {
namespace {

const Chapter& map_chapter() {
  static const Chapter chapter{
      "Consensus maps",
      "the run is deep enough, and most molecules lie on its maps",
      {"maps", "length (Mb)", "N50 (Mb)", "longest (Mb)", "depth", "molecules", "on the maps"},
      "",
      {{"Contiguity", "Maps of at least this length hold x% of all.", true},
       {"Why maps end", "More molecules, or better ones, would mend the orange ends.", true},
       {"Molecules", "A deep run needs only some of them.", true},
       {"Depth",
        "Twice the usual depth points to copies that became one, and half of it to one haplotype."},
       {"Maps", "The longest first."}},
      "rescaf_assemble",
      "builds consensus maps from optical molecules.",
      {{"maps", "Maps", ""},
       {"map_bases", "Length", " bp"},
       {"map_n50", "Map N50", " bp"},
       {"map_depth", "Map depth", "x"},
       {"on_maps_percent", "On the maps", "%"}}};
  return chapter;
}

std::uint64_t ends_for(const map_table::Cause& cause, const MapSet& set) {
  std::uint64_t ends = 0;
  for (const MapSet::Map& map : set.maps) {
    ends += static_cast<std::uint64_t>(std::ranges::count(map.causes, &cause));
  }
  return ends;
}

std::vector<std::string> advise(const MapSet& set) {
  // Fewer map ends than this are not judged, as they may be the ends of chromosomes. Chosen, not
  // tuned.
  constexpr std::uint64_t min_judged_ends = 10;
  // A map of one repeat can grow a little longer than a molecule.
  const bool is_all_repeat = std::ranges::all_of(set.maps, [](const MapSet::Map& map) {
    return std::ranges::all_of(map.causes, [](const map_table::Cause* own) {
      return own != nullptr && own->cause == MapEndCause::repeat;
    });
  });
  std::vector<std::string> advice;
  if (set.maps.empty()) {
    advice.emplace_back("There are no maps.");
  } else if (const std::size_t sites =
                 std::ranges::max_element(set.maps, {}, &MapSet::Map::sites)->sites;
             sites < (is_all_repeat ? 4 : 1) * min_labels_to_expect_place) {
    advice.push_back(
        fmt::format("No map has more than {}. The molecules may be one "
                    "repeat, or evenly labelled junk.",
                    counted(sites, "site")));
  }
  if (const std::optional<AssemblyRun>& run = set.run) {
    if (run->depth < assemble::advised_depth) {
      advice.push_back(fmt::format(
          "The depth is only {:.0f}x, of {:.0f}x that are needed. The maps may be in pieces, and "
          "lack much.",
          run->depth, assemble::advised_depth));
    }
    if (2 * run->usable < run->molecules) {
      advice.emplace_back(
          "Most molecules have too few labels, or were given before. Check the label channel and "
          "the enzyme.");
    }
    if (run->aligned < assemble::min_aligned_fraction * run->taken) {
      advice.push_back(fmt::format(
          "Only {:.0f}% of the molecules that were tried lie on the maps. The others are "
          "foreign, or have too many errors.",
          100 * run->aligned / run->taken));
    }
  }
  std::uint64_t weak_ends = 0;
  for (const map_table::Cause& cause : map_table::causes) {
    weak_ends += cause.is_of_run ? ends_for(cause, set) : 0;
  }
  if (weak_ends >= min_judged_ends && weak_ends > set.maps.size()) {
    advice.emplace_back("Most maps end because their molecules are too few, or disagree.");
  }
  return advice;
}

std::string cause_figure(const MapSet& set) {
  std::vector<Bar> bars;
  bars.reserve(map_table::causes.size());
  for (const map_table::Cause& cause : map_table::causes) {
    bars.push_back(
        {cause.meaning, ends_for(cause, set), cause.is_of_run ? colour::orange : colour::blue});
  }
  return bar_chart(bars, "why maps end");
}

std::string molecule_figure(const AssemblyRun& run) {
  const auto count = [](double more, double fewer) {
    return static_cast<std::uint64_t>(std::max(more - fewer, 0.0));
  };
  return bar_chart(std::to_array<Bar>({{"on the maps", count(run.aligned, 0), colour::blue},
                                       {"on none", count(run.taken, run.aligned), colour::orange},
                                       {"few labels, or given twice",
                                        count(run.molecules, run.usable), colour::orange},
                                       {"not needed", count(run.usable, run.taken), colour::grey}}),
                   "the molecules that were used");
}

std::string depth_figure(const MapSet& set) {
  const ContigAxis axis = ContigAxis::of_longest(set.lengths);
  std::vector<double> bins(ContigAxis::bin_count);
  for (const auto& [id, span] : axis.spans()) {
    set.maps[id].depth.project(span.offset, span.length, axis.bin_width(), bins);
  }
  const Scale y{0, std::max(1.05 * std::ranges::max(bins) / axis.bin_width(), 1.0), 215, 50};
  Svg svg(track_width, 260, "depth along the maps");
  svg.y_axis(y, axis.scale(), "molecules");
  svg.fill(axis.bars(bins, 1 / axis.bin_width(), y), colour::blue);
  axis.draw(set.names, y(0), "that are longest", svg, "maps");
  return svg.finish();
}

std::string map_list(const MapSet& set, std::size_t most_bytes) {
  const auto order = largest_first<std::uint32_t>(
      set.maps.size(), [&](std::uint32_t id) { return set.lengths[id]; });
  HtmlTable table({"map", "length (bp)", "sites", "depth", "at its start", "at its end"});
  std::size_t listed = 0;
  for (; listed < order.size() && table.size() < most_bytes; ++listed) {
    const std::uint32_t id = order[listed];
    const MapSet::Map& map = set.maps[id];
    const auto cause = [&](std::size_t end) {
      return std::string(set.knows_causes ? map.causes.at(end)->meaning : dash);
    };
    table.add_row({escape(set.names[id]), with_commas(static_cast<std::uint64_t>(set.lengths[id])),
                   with_commas(map.sites), fmt::format("{:.1f}x", map.mean_depth), cause(0),
                   cause(1)});
  }
  return table.finish(order.size() - listed);
}

}  // namespace

Entry describe(const MapSet& set, const Request& request) {
  Entry entry(map_chapter(), request, set.names);
  entry.has_region_contig = false;
  const double bases = std::reduce(set.lengths.begin(), set.lengths.end(), 0.0);
  const auto middle = static_cast<double>(n50(set.lengths));
  const auto longest = static_cast<double>(set.maps.empty() ? 0 : std::ranges::max(set.lengths));
  const auto megabases = [](double length) { return fmt::format("{:.2f}", length / 1e6); };
  entry.cells = {with_commas(set.maps.size()), megabases(bases), megabases(middle),
                 megabases(longest)};
  entry.metrics = {static_cast<double>(set.maps.size()), bases, middle};
  if (const std::optional<AssemblyRun>& run = set.run) {
    // The molecules that thinning has left out would lie on the maps as often as the others.
    const double used = 100 * run->aligned / std::max(run->taken, 1.0) * run->usable /
                        std::max(run->molecules, 1.0);
    entry.cells.insert(entry.cells.end(), {fmt::format("{:.0f}x", run->depth),
                                           with_commas(static_cast<std::uint64_t>(run->molecules)),
                                           fmt::format("{:.1f}%", used)});
    entry.metrics.insert(entry.metrics.end(), {run->depth, used});
  } else {
    entry.cells.resize(map_chapter().columns.size(), dash);
    entry.unjudged = "only the CMAP of <code>rescaf assemble</code> tells the molecules used";
  }
  if (set.run && !set.knows_causes) {
    entry.unjudged = "why the maps end shows only with <code>--map-table</code>";
  }
  entry.advice = advise(set);
  if (request.draws && !set.maps.empty()) {
    entry.figures = {contiguity_figure({{colour::blue, "maps", set.lengths}}, "Nx of the maps"),
                     cause_figure(set), set.run ? molecule_figure(*set.run) : "", depth_figure(set),
                     map_list(set, request.most_bytes() / 4)};
  }
  return entry;
}

}  // namespace rescaf
