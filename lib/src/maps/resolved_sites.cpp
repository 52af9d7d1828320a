#include "maps/resolved_sites.hpp"

#include <algorithm>
#include <cmath>

#include "maps/parameters.hpp"
#include "rescaf/error.hpp"
#include "support/memory/prefetch.hpp"

namespace rescaf {

double merge_probability(double distance, double resolution) {
  return 1 / (1 + std::exp(params::merge_steepness * ((distance / resolution) - 1)));
}

std::size_t unresolved_run(std::span<const double> points, double resolution) {
  const double close = params::unresolved_fraction * resolution;
  std::size_t count = 1;
  while (count < points.size() && points[count] - points[count - 1] < close &&
         points[count] - points[0] < 2 * close) {
    ++count;
  }
  return count;
}

ResolvedSites::ResolvedSites(std::span<const ReferenceMap> reference, double resolution) {
  for (const ReferenceMap& map : reference) {
    add_contig(map, resolution);
  }
  first_raw_sites_.push_back(static_cast<std::uint32_t>(raw_sites_.size()));
  using params::min_reference_gap;
  // One made-up interval keeps the mean defined for a reference without any.
  double bases = params::typical_interval;
  double intervals = 1;
  for (const Contig& contig : contigs_) {
    for (std::uint32_t site = contig.first_site; site < contig.end_site; ++site) {
      const double before = site > contig.first_site ? at(site) - at(site - 1) : min_reference_gap;
      const double after = site + 1 < contig.end_site ? at(site + 1) - at(site) : min_reference_gap;
      const double merge = merge_probability(std::min(before, after), resolution);
      const int level =
          std::min<int>(static_cast<int>(std::lround(2 * merge * merge_levels)), merge_levels - 1);
      kinds_.push_back(static_cast<std::uint8_t>(
          level + (first_raw_sites_[site + 1] - first_raw_sites_[site] > 1 ? merge_levels : 0)));
      count_ += contig.owns(at(site)) ? 1U : 0U;
      bases += before < min_reference_gap ? before : 0;
      intervals += before < min_reference_gap ? 1 : 0;
    }
  }
  spacing_ = bases / intervals;
}

void ResolvedSites::add_contig(const ReferenceMap& map, double resolution) {
  const bool is_circle = map.topology == Topology::circular;
  const Position last = map.sites.empty() ? 0 : map.sites.back();
  if (!std::ranges::is_sorted(map.sites) || (!map.sites.empty() && map.sites.front() < 0) ||
      std::max(last, map.length) > max_position ||
      (is_circle && map.length < std::max<Position>(last, 1))) {
    throw UsageError(
        "a reference's sites must ascend from 0, and a circle needs a length that holds them");
  }
  constexpr std::size_t most_sites = std::size_t{1} << 29;
  const int turns = is_circle ? 3 : 1;
  if (raw_sites_.size() + (map.sites.size() * static_cast<std::size_t>(turns)) > most_sites) {
    throw UsageError("the reference has more than 2^29 sites; use an enzyme that cuts less often");
  }
  // Contigs lie this many bp apart, so that seed hits on two of them never share a diagonal.
  constexpr double contig_gap = 1e6;
  const auto length = static_cast<double>(std::max(map.length, last));
  const double start = contigs_.empty() ? 0 : contigs_.back().end_base + contig_gap;
  const std::size_t first_raw_site = raw_sites_.size();
  const auto first_site = static_cast<std::uint32_t>(positions_.size());
  for (int turn = 0; turn < turns; ++turn) {
    for (const Position site : map.sites) {
      raw_sites_.push_back(start + (turn * length) + static_cast<double>(site));
    }
  }
  for_each_unresolved(std::span(raw_sites_).subspan(first_raw_site), resolution, [&](auto run) {
    first_raw_sites_.push_back(static_cast<std::uint32_t>(run.data() - raw_sites_.data()));
    positions_.push_back(centre_of(run));
  });
  contigs_.push_back({map, start + (is_circle ? length : 0), start, start + (turns * length),
                      first_site, static_cast<std::uint32_t>(positions_.size()),
                      static_cast<std::uint32_t>(first_raw_site),
                      static_cast<std::uint32_t>(raw_sites_.size())});
}

std::uint32_t ResolvedSites::contig_of(std::uint32_t site) const {
  return static_cast<std::uint32_t>(
      std::ranges::upper_bound(contigs_, site, {}, &Contig::end_site) - contigs_.begin());
}

std::uint32_t ResolvedSites::nearest(const Contig& contig, double at, std::uint32_t from) const {
  while (from + 1 < contig.end_site && positions_[from] + positions_[from + 1] < 2 * at) {
    ++from;
  }
  while (from > contig.first_site && positions_[from - 1] + positions_[from] > 2 * at) {
    --from;
  }
  return from;
}

void ResolvedSites::prefetch_around(std::uint32_t site) const {
  constexpr std::uint32_t per_side = 56;  // about a window of labels; it changes no result
  const std::size_t first = site - std::min(site, per_side);
  const std::size_t count = std::min<std::size_t>(site + per_side, positions_.size()) - first;
  prefetch(positions().subspan(first, count));
  prefetch(std::span(kinds_).subspan(first, count));
}

std::uint32_t ResolvedSites::first_from(const Contig& contig, double at) const {
  return static_cast<std::uint32_t>(std::lower_bound(positions_.begin() + contig.first_site,
                                                     positions_.begin() + contig.end_site, at) -
                                    positions_.begin());
}

}  // namespace rescaf
