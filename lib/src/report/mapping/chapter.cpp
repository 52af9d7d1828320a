#include "report/mapping/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "report/mapping/histograms.hpp"
#include "report/mapping/region.hpp"
#include "report/mapping/track.hpp"
#include "report/mapping/verdict.hpp"
#include "report/markup.hpp"

namespace rescaf {
namespace {

std::vector<std::string> cells_of(const Counts& counts, const std::string& distance,
                                  std::uint64_t sites_used, std::optional<std::uint64_t> sites) {
  return {with_commas(counts.fragments),
          counts.fragments > 0 ? percent(counts.assigned, counts.fragments) : dash,
          counts.assigned > 0 ? percent(counts.displaced, counts.assigned) : dash,
          counts.assigned > 0 ? distance : dash,
          sites ? fmt::format("{} of {}", percent(sites_used, *sites), with_commas(*sites))
                : with_commas(sites_used)};
}

/// The largest contigs and those with the most displaced fragments; one row sums up the rest.
std::string contig_table(const MappingSample& sample, std::size_t most_rows) {
  const std::vector<std::uint32_t> by_size = contigs_by_size(sample);
  std::vector<std::uint32_t> by_displaced = by_size;
  std::ranges::stable_sort(by_displaced, std::greater{},
                           [&](std::uint32_t id) { return sample.contigs[id].counts.displaced; });
  std::set<std::uint32_t> shown;
  for (std::size_t i = 0; i < by_size.size() && shown.size() < most_rows; ++i) {
    shown.insert({by_size[i], by_displaced[i]});
  }
  HtmlTable table(
      {"contig", "fragments", "assigned", "displaced", "mean distance (bp)", "sites used"});
  const auto add_row = [&](std::string_view name, const MappingSample::Contig& contig) {
    const double mean =
        contig.counts.distance / std::max(static_cast<double>(contig.counts.assigned), 1.0);
    auto cells =
        cells_of(contig.counts, fmt::format("{:.1f}", mean), contig.sites_used, contig.sites);
    cells.insert(cells.begin(), escape(name));
    table.add_row(cells);
  };
  MappingSample::Contig rest;
  for (const std::uint32_t id : by_size) {
    const MappingSample::Contig& contig = sample.contigs[id];
    if (shown.contains(id)) {
      add_row(sample.contig_names[id], contig);
    } else {
      rest.counts.add(contig.counts);
      rest.sites_used += contig.sites_used;
      rest.sites = sample.sites ? std::optional(rest.sites.value_or(0) + contig.sites.value_or(0))
                                : std::nullopt;
    }
  }
  if (shown.size() < by_size.size()) {
    add_row(counted(by_size.size() - shown.size(), "other contig"), rest);
  }
  return table.finish();
}

const Chapter& mapping_chapter() {
  static const Chapter chapter{
      "Fragments",
      "most fragments lie close to a site, and few are displaced",
      {"fragments", "assigned", "displaced", "median distance (bp)", "sites used"},
      "Each fragment is joined to its site.",
      {{"Distance to the site", "A sticky end shows as two peaks, one per strand.", true},
       {"Fragments per site", "Many unused sites mean low coverage or a partial digest.", true},
       {"Along the contigs",
        "A run of shifted fragments is an orange block that leans to one side."},
       {"Contigs",
        "Those with the most fragments, and with the most displaced ones. The summary file lists "
        "all."}},
      "rescaf",
      "assigns fragment positions to restriction sites at minimum cost.",
      {{"fragments", "Fragments", ""},
       {"assigned_percent", "Assigned", "%"},
       {"displaced_percent", "Displaced", "%", "Oranges"},
       {"median_distance", "Median distance", " bp", "Oranges"},
       {"sites_used_percent", "Sites used", "%"}}};
  return chapter;
}

}  // namespace

Entry describe(const MappingSample& sample, const Request& request) {
  constexpr std::size_t contig_rows_per_page = 600;
  const Counts& total = sample.total;
  const auto median = static_cast<std::uint64_t>(sample.distances.quantile(0.5));
  Entry entry(mapping_chapter(), request, sample.contig_names);
  entry.cells = cells_of(total, with_commas(median), sample.sites_used, sample.sites);
  entry.metrics = {total.fragments, percent_of(total.assigned, total.fragments),
                   percent_of(total.displaced, total.assigned),
                   total.assigned > 0 ? std::optional<double>(median) : std::nullopt,
                   percent_of(sample.sites_used, sample.sites.value_or(0))};
  entry.advice = advise(sample);
  if (!can_judge_distances(sample)) {
    entry.unjudged =
        "whether fragments lie close to their sites shows only with <code>--summary</code>, or in "
        "the <code>--report</code> of <code>rescaf assign</code>";
  }
  entry.notes = {"A fragment is displaced if another site is nearer than the one it got."};
  if (!sample.sites) {
    entry.notes.emplace_back(
        "The share of sites used needs <code>--summary</code> or <code>--site-table</code>.");
  }
  if (request.draws) {
    entry.figures = {distance_figure(sample), site_use_figure(sample),
                     track_figure(sample) + shifted_runs(sample),
                     contig_table(sample, contig_rows_per_page /
                                              std::max<std::size_t>(request.drawn_samples, 3))};
    if (request.region) {
      entry.region = region_figure(sample, *request.region, request);
    }
  }
  return entry;
}

}  // namespace rescaf
