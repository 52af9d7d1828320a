#include "jobs/call/input/wanted_regions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/results/variants/joint_lines.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "rescaf/error.hpp"
#include "rescaf/jobs/report.hpp"

namespace rescaf {
namespace {

std::pair<std::uint32_t, WantedRegions::Range> find_region(const std::string& text,
                                                           const LoadedSites& sites) {
  const LenientFinder finder(sites.catalog, sites.name);
  if (const auto whole = finder.find(text)) {
    return {*whole, {0, max_position}};
  }
  const Region region = parse_region(text);
  const auto contig = finder.find(region.contig);
  if (!contig) {
    throw UsageError(fmt::format("--region names {}, which {} lacks; its contigs are {}",
                                 quote(region.contig), sites.name,
                                 examples_of(sites.catalog.contig_names).list()));
  }
  if (const auto length = sites.catalog.contigs[*contig].length; length && region.start > *length) {
    throw UsageError(fmt::format("--region starts at {}, but {} has only {} bases", region.start,
                                 quote(region.contig), *length));
  }
  return {*contig, {std::max<Position>(region.start - 1, 0), region.end}};
}

}  // namespace

WantedRegions::WantedRegions(const CallJob& job, const LoadedSites& sites)
    : is_everything_(job.regions.empty() && job.part.empty()),
      ranges_(sites.catalog.contigs.size(),
              std::vector<Range>(is_everything_ ? 1 : 0, {0, max_position})) {
  if (!job.part.empty()) {
    add_part(job.part, sites.catalog);
  }
  std::vector<std::pair<std::uint32_t, Range>> regions(job.regions.size());
  std::ranges::transform(job.regions, regions.begin(),
                         [&](const std::string& text) { return find_region(text, sites); });
  std::ranges::sort(regions);
  for (const auto& [contig, range] : regions) {
    std::vector<Range>& own = ranges_[contig];
    if (own.empty() || range.first > own.back().second) {
      own.push_back(range);
    }
    own.back().second = std::max(own.back().second, range.second);
  }
}

/// Each part has consecutive contigs with about the same number of sites, so that the parts' VCFs
/// join in order.
void WantedRegions::add_part(const std::string& part, const SiteCatalog& catalog) {
  const auto numbers = joint_lines::parse_part(part);
  if (!numbers) {
    throw UsageError(fmt::format("--part needs K/N with K from 1 to N, not {}", quote(part)));
  }
  const auto [own, parts] = *numbers;
  const auto all = static_cast<double>(catalog.positions.size() + 1);
  for (std::size_t i = 0; i < catalog.contigs.size(); ++i) {
    const SiteCatalog::Contig& contig = catalog.contigs[i];
    const double middle = static_cast<double>((2 * contig.first) + contig.count) / 2;
    if (static_cast<Position>(middle / all * static_cast<double>(parts)) == own - 1) {
      ranges_[i] = {{0, max_position}};
    }
  }
}

bool WantedRegions::holds(std::size_t contig, Position position) const {
  const std::vector<Range>& own = ranges_[contig];
  const auto next = std::ranges::lower_bound(own, position, {}, &Range::second);
  return next != own.end() && next->first < std::max<Position>(position, 1);
}

std::vector<call::AxisRange> WantedRegions::on_axis(const call::Genome& genome) const {
  std::vector<call::AxisRange> all;
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    const ResolvedSites::Contig& contig = genome.contigs()[i];
    const auto on_axis = [&](Position at) {
      return std::min(contig.origin + static_cast<double>(at), contig.end_base);
    };
    for (const auto& [start, end] : ranges_[i]) {
      // A variant near a circle's origin may have been found on another turn.
      all.push_back(contig.is_circle() ? call::AxisRange{contig.first_base, contig.end_base}
                                       : call::AxisRange{on_axis(start), on_axis(end)});
    }
  }
  return all;
}

}  // namespace rescaf
