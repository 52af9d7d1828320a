#include "call/depth/mappability.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "call/depth/fragile_sites.hpp"
#include "call/depth/parameters.hpp"
#include "call/depth/repeated_sites.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// A bin that molecules can reach from both sides.
struct UsableBin {
  std::size_t contig;
  std::size_t number;
  std::size_t site_clusters;
  double depth;
  double reach = 1;
};

bool is_near_edge(double at, double reach, const Genome& genome) {
  const bool is_circle = genome.contigs()[genome.contig_at(at)].is_circle();
  return std::ranges::any_of(std::array{-1, 1}, [&](int direction) {
    const DirectedPosition from{at, direction};
    std::vector<double> sites = genome.sites_ahead(from, reach);
    const double last = sites.empty() ? 0 : sites.back();
    sites.push_back(last + genome.interval_ahead({from.after(last), direction}));
    const auto is_gap = [](double one, double next) { return next - one > params::min_gap_length; };
    return (!is_circle && genome.distance_to_end(from) < reach) ||
           sites.front() > params::min_gap_length / 2 ||
           std::ranges::adjacent_find(sites, is_gap) != sites.end();
  });
}

std::vector<UsableBin> usable_bins(const BinnedDepth& depth, const Genome& genome) {
  std::vector<UsableBin> usable;
  const double edge = params::edge_molecules * depth.part_length();
  const double amplified_depth = params::min_amplified_depth * depth.usual();
  const AxisRanges repeats = long_repeats(genome);
  for (std::size_t contig = 0; contig < genome.contigs().size(); ++contig) {
    const std::vector<bool> is_fragile = fragile_bins(depth, contig, edge);
    for (std::size_t number = 0; const BinnedDepth::Bin& bin : depth.bins_of(contig)) {
      const double width = depth.width_of(contig, number);
      const double at = genome.contigs()[contig].origin +
                        (static_cast<double>(number) * params::bin_length) + (width / 2);
      // A few misplaced molecules do not turn a deleted region into a repeat.
      const double unsure = bin.bases - bin.confident_bases;
      const bool is_sure =
          unsure < (1 - params::min_confident_depth_fraction) * bin.bases || unsure < 2 * width;
      const bool is_amplified = bin.confident_bases > amplified_depth * width;
      if ((is_amplified || (is_sure && !is_fragile[number])) &&
          !repeats.is_near(at, params::bin_length) && !is_near_edge(at, edge, genome)) {
        usable.push_back({contig, number,
                          genome.site_cluster_at(at + params::density_window) -
                              genome.site_cluster_at(at - params::density_window),
                          bin.bases / width});
      }
      ++number;
    }
  }
  return usable;
}

/// Depths are taken relative to their contig's median, so that a trisomy does not distort the
/// result.
void learn_mappability(std::vector<UsableBin>& bins, std::size_t contigs) {
  std::vector<std::vector<double>> depths(contigs);
  for (const UsableBin& bin : bins) {
    depths[bin.contig].push_back(bin.depth);
  }
  std::vector<double> medians(contigs);
  std::ranges::transform(depths, medians.begin(), [](std::vector<double>& own) {
    return own.empty() ? 0 : quantile_of(own);
  });
  std::ranges::stable_sort(bins, {}, &UsableBin::site_clusters);
  constexpr auto least = static_cast<std::size_t>(params::min_class_bases / params::bin_length);
  for (auto first = bins.begin(); first != bins.end();) {
    // A class holds all bins of a site count, and leaves enough bins for the next class.
    auto end =
        first + std::min<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(least), bins.end() - first);
    end = std::find_if(end, bins.end(), [&](const UsableBin& bin) {
      return bin.site_clusters != end[-1].site_clusters;
    });
    end = std::cmp_less(bins.end() - end, least) ? bins.end() : end;
    std::vector<double> shares;
    for (const UsableBin& bin : std::span(first, end)) {
      if (medians[bin.contig] > 0) {
        shares.push_back(bin.depth / medians[bin.contig]);
      }
    }
    const double reach = shares.empty() ? 1 : quantile_of(shares);
    std::for_each(std::exchange(first, end), end, [&](UsableBin& bin) { bin.reach = reach; });
  }
}

}  // namespace

BinCoverage total_of(std::span<const BinCoverage> bins) {
  BinCoverage sum;
  std::ranges::for_each(bins, [&](const BinCoverage& bin) { sum += bin; });
  return sum;
}

BinCoverage total_of(const Coverage& coverage) {
  BinCoverage sum;
  std::ranges::for_each(coverage,
                        [&](std::span<const BinCoverage> bins) { sum += total_of(bins); });
  return sum;
}

std::size_t bin_at(double position, std::size_t bins) {
  return static_cast<std::size_t>(
      std::clamp(std::round(position / params::bin_length), 0.0, static_cast<double>(bins)));
}

BinCoverage total_between(std::span<const BinCoverage> bins, double start, double end) {
  return total_of(bins.first(bin_at(end, bins.size())).subspan(bin_at(start, bins.size())));
}

Coverage coverage_of(const BinnedDepth& depth, const Genome& genome, const PloidyMap& ploidies) {
  Coverage coverage;
  for (std::size_t contig = 0; contig < genome.contigs().size(); ++contig) {
    coverage.emplace_back(depth.bins_of(contig).size());
  }
  if (genome.site_clusters().empty()) {
    return coverage;
  }
  std::vector<UsableBin> bins = usable_bins(depth, genome);
  learn_mappability(bins, coverage.size());
  std::erase_if(bins, [](const UsableBin& bin) { return bin.reach < params::min_mappability; });
  std::vector<double> per_copy;
  for (const UsableBin& bin : bins) {
    const double at = (static_cast<double>(bin.number) + 0.5) * params::bin_length;
    if (const int ploidy = ploidies.at(bin.contig, at); ploidy > 0) {
      per_copy.push_back(bin.depth / bin.reach / ploidy);
    }
  }
  const double usual = per_copy.empty() ? 0 : quantile_of(per_copy);
  for (const UsableBin& bin : std::span(bins).first(usual > 0 ? bins.size() : 0)) {
    const double width = depth.width_of(bin.contig, bin.number);
    coverage[bin.contig][bin.number] = {bin.depth * width, usual * bin.reach * width, width};
  }
  return coverage;
}

}  // namespace rescaf::call
