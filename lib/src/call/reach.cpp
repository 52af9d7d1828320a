#include "call/reach.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "call/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::call {
namespace {

/// A bin that molecules can reach from both sides.
struct OpenBin {
  std::size_t contig;
  std::size_t number;
  std::size_t crowds;
  double depth;
  double reach = 1;
};

bool is_near_edge(double at, double reach, const Genome& genome) {
  const bool is_circle = genome.contigs()[genome.contig_at(at)].is_circle();
  return std::ranges::any_of(std::array{-1, 1}, [&](int direction) {
    const Heading from{at, direction};
    std::vector<double> sites = genome.sites_ahead(from, reach);
    const double last = sites.empty() ? 0 : sites.back();
    sites.push_back(last + genome.interval_ahead({from.after(last), direction}));
    const auto is_desert = [](double one, double next) { return next - one > tuned::least_desert; };
    return (!is_circle && genome.room_ahead(from) < reach) ||
           sites.front() > tuned::least_desert / 2 ||
           std::ranges::adjacent_find(sites, is_desert) != sites.end();
  });
}

std::vector<OpenBin> open_bins(const Depth& depth, const Genome& genome) {
  std::vector<OpenBin> open;
  const double edge = tuned::edge_molecules * depth.part_length();
  for (std::size_t contig = 0; contig < genome.contigs().size(); ++contig) {
    for (std::size_t number = 0; const Depth::Bin& bin : depth.bins_of(contig)) {
      const double width = depth.width_of(contig, number);
      const double at = genome.contigs()[contig].origin +
                        (static_cast<double>(number) * tuned::bin) + (width / 2);
      // A few stray molecules do not make a lost stretch a repeat.
      const double unsure = bin.bases - bin.sure_bases;
      if ((unsure < (1 - tuned::least_sure_depth) * bin.bases || unsure < 2 * width) &&
          !is_near_edge(at, edge, genome)) {
        open.push_back(
            {contig, number,
             genome.crowd_at(at + tuned::reach_window) - genome.crowd_at(at - tuned::reach_window),
             bin.bases / width});
      }
      ++number;
    }
  }
  return open;
}

/// Against its contig's median, so that a contig with a copy more misleads nothing.
void learn_reach(std::vector<OpenBin>& bins, std::size_t contigs) {
  std::vector<std::vector<double>> depths(contigs);
  for (const OpenBin& bin : bins) {
    depths[bin.contig].push_back(bin.depth);
  }
  std::vector<double> medians(contigs);
  std::ranges::transform(depths, medians.begin(), [](std::vector<double>& own) {
    return own.empty() ? 0 : quantile_of(own);
  });
  std::ranges::stable_sort(bins, {}, &OpenBin::crowds);
  constexpr auto least = static_cast<std::size_t>(tuned::least_class_bases / tuned::bin);
  for (auto first = bins.begin(); first != bins.end();) {
    // A class ends between two counts, and leaves the next enough.
    auto end =
        first + std::min<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(least), bins.end() - first);
    end = std::find_if(end, bins.end(),
                       [&](const OpenBin& bin) { return bin.crowds != end[-1].crowds; });
    end = std::cmp_less(bins.end() - end, least) ? bins.end() : end;
    std::vector<double> shares;
    for (const OpenBin& bin : std::span(first, end)) {
      if (medians[bin.contig] > 0) {
        shares.push_back(bin.depth / medians[bin.contig]);
      }
    }
    const double reach = shares.empty() ? 1 : quantile_of(shares);
    std::for_each(std::exchange(first, end), end, [&](OpenBin& bin) { bin.reach = reach; });
  }
}

}  // namespace

std::vector<std::vector<Coverage>> coverage_of(const Depth& depth, const Genome& genome,
                                               std::span<const int> ploidies) {
  std::vector<std::vector<Coverage>> coverage;
  for (std::size_t contig = 0; contig < genome.contigs().size(); ++contig) {
    coverage.emplace_back(depth.bins_of(contig).size());
  }
  if (genome.crowds().empty()) {
    return coverage;
  }
  std::vector<OpenBin> bins = open_bins(depth, genome);
  learn_reach(bins, coverage.size());
  std::erase_if(bins, [](const OpenBin& bin) { return bin.reach < tuned::least_reach; });
  std::vector<double> per_copy;
  for (const OpenBin& bin : bins) {
    if (ploidies[bin.contig] > 0) {
      per_copy.push_back(bin.depth / bin.reach / ploidies[bin.contig]);
    }
  }
  const double usual = per_copy.empty() ? 0 : quantile_of(per_copy);
  for (const OpenBin& bin : std::span(bins).first(usual > 0 ? bins.size() : 0)) {
    const double width = depth.width_of(bin.contig, bin.number);
    coverage[bin.contig][bin.number] = {bin.depth * width, usual * bin.reach * width};
  }
  return coverage;
}

}  // namespace rescaf::call
