#include "call/genome.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

ErrorModel without_stretch(ErrorModel model) {
  model.scale = 1;
  model.stretch_sd = params::residual_stretch_sd;
  return model;
}

/// The index of the nearest of some ascending ranges, of which there is at least one.
template <class Range>
std::size_t nearest_to(double at, std::span<const Range> all, double Range::* first,
                       double Range::* last) {
  const auto next = std::ranges::lower_bound(all.begin(), all.end() - 1, at, {}, last);
  const bool is_earlier = next != all.begin() && at - next[-1].*last < (*next).*first - at;
  return static_cast<std::size_t>(next - all.begin()) - (is_earlier ? 1 : 0);
}

}  // namespace

Genome::Genome(const ResolvedSites& resolved_sites, const ErrorModel& model)
    : resolved_sites_(&resolved_sites),
      rates_(without_stretch(model)),
      stretch_sd_(std::max(model.stretch_sd, params::residual_stretch_sd)),
      log_spacing_(std::log(resolved_sites.spacing())) {
  for (const double site : resolved_sites.raw_sites()) {
    if (site_clusters_.empty() || site - site_clusters_.back().last > cluster_distance()) {
      site_clusters_.push_back({site, site});
    }
    site_clusters_.back().last = site;
  }
  if (site_clusters_.empty()) {
    return;
  }
  bins_per_bp_ = static_cast<double>(site_clusters_.size()) /
                 (site_clusters_.back().last - site_clusters_.front().first + 1);
  clusters_before_bin_.resize(site_clusters_.size() + 1);
  for (const SiteCluster& cluster : site_clusters_) {
    ++clusters_before_bin_[bin_at(cluster.last) + 1];
  }
  std::partial_sum(clusters_before_bin_.begin(), clusters_before_bin_.end(),
                   clusters_before_bin_.begin());
}

std::size_t Genome::bin_at(double at) const {
  return static_cast<std::size_t>(std::clamp((at - site_clusters_.front().first) * bins_per_bp_,
                                             0.0, static_cast<double>(site_clusters_.size() - 1)));
}

Genome Genome::with_relative_error(double error) const {
  ErrorModel model = rates_.model;
  model.relative_error = error;
  Genome changed = *this;
  changed.rates_ = ErrorRates(model);
  return changed;
}

std::uint32_t Genome::contig_at(double at) const {
  return static_cast<std::uint32_t>(nearest_to(at, contigs(), &ResolvedSites::Contig::first_base,
                                               &ResolvedSites::Contig::end_base));
}

std::size_t Genome::site_cluster_at(double at) const {
  const std::size_t bin = bin_at(at);
  // Most positions are sites, and lie in the first or second cluster that ends in or after the bin.
  std::size_t likely = std::min<std::size_t>(clusters_before_bin_[bin], site_clusters_.size() - 1);
  likely = std::min(likely + (site_clusters_[likely].last < at ? 1 : 0), site_clusters_.size() - 1);
  if (site_clusters_[likely].first <= at && at <= site_clusters_[likely].last) {
    return likely;
  }
  // The nearest cluster ends in the bin, or is the one before or after those.
  const std::size_t first = std::max(clusters_before_bin_[bin], 1U) - 1;
  const std::size_t end =
      std::min<std::size_t>(clusters_before_bin_[bin + 1] + 1, site_clusters_.size());
  return first + nearest_to(at, site_clusters().subspan(first, end - first), &SiteCluster::first,
                            &SiteCluster::last);
}

std::size_t Genome::site_clusters_between(double one, double other) const {
  const auto [low, high] = std::minmax({site_cluster_at(one), site_cluster_at(other)});
  return std::max<std::size_t>(high - low, 1) - 1;
}

std::span<const double> Genome::sites_between(double low, double high) const {
  const std::span all = resolved_sites_->raw_sites();
  const auto first = std::ranges::lower_bound(all, low);
  return {first, std::upper_bound(first, all.end(), high)};
}

std::vector<double> Genome::sites_ahead(DirectedPosition from, double length) const {
  const double reach = std::min(length, distance_to_end(from));
  const std::span sites = from.direction > 0 ? sites_between(from.after(0.5), from.after(reach))
                                             : sites_between(from.after(reach), from.after(0.5));
  std::vector<double> distances(sites.size());
  std::ranges::transform(sites, distances.begin(), [&](double at) { return from.distance_to(at); });
  if (from.direction < 0) {
    std::ranges::reverse(distances);
  }
  return distances;
}

double Genome::distance_to_end(DirectedPosition from) const {
  const ResolvedSites::Contig& contig = contigs()[contig_at(from.at)];
  return std::max(from.distance_to(from.direction > 0 ? contig.end_base : contig.first_base), 0.0);
}

double Genome::interval_ahead(DirectedPosition from) const {
  const std::span all = resolved_sites_->raw_sites();
  const auto next = std::ranges::lower_bound(all, from.after(0.5));
  const double contig_end = distance_to_end(from);
  if (next == (from.direction > 0 ? all.end() : all.begin())) {
    return contig_end;
  }
  return std::min(contig_end, from.distance_to(next[from.direction > 0 ? 0 : -1]));
}

}  // namespace rescaf::call
