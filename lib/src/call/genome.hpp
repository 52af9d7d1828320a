#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "maps/error_rates.hpp"
#include "maps/parameters.hpp"

namespace rescaf::call {

/// A position on the axis of `ResolvedSites`, with a direction: 1 for forwards and -1 for
/// backwards.
struct DirectedPosition {
  [[nodiscard]] DirectedPosition reversed() const { return {at, -direction}; }
  [[nodiscard]] double after(double distance) const { return at + (direction * distance); }
  [[nodiscard]] double distance_to(double place) const { return direction * (place - at); }

  double at = 0;
  int direction = 1;
};

/// The reference as the caller uses it: sites on one axis, their clusters, and the errors of
/// molecules whose stretch has been removed.
class Genome {
 public:
  /// Sites so close that their labels disturb each other, so that only their mean is measured.
  struct SiteCluster {
    double first;
    double last;
  };

  /// `resolved_sites` must outlive it.
  Genome(const ResolvedSites& resolved_sites, const ErrorModel& model);

  [[nodiscard]] Genome with_relative_error(double error) const;

  [[nodiscard]] const ErrorRates& rates() const { return rates_; }
  /// The run's --stretch-sd, which `rates` no longer includes.
  [[nodiscard]] double stretch_sd() const { return stretch_sd_; }
  [[nodiscard]] double resolution() const { return rates_.model.resolution; }
  /// Neighbouring sites within this many bp belong to one cluster.
  [[nodiscard]] double cluster_distance() const {
    return rescaf::params::interfering_resolutions * resolution();
  }
  [[nodiscard]] double spacing() const { return resolved_sites_->spacing(); }
  [[nodiscard]] double log_spacing() const { return log_spacing_; }
  [[nodiscard]] std::span<const ResolvedSites::Contig> contigs() const {
    return resolved_sites_->contigs();
  }
  [[nodiscard]] std::span<const SiteCluster> site_clusters() const { return site_clusters_; }

  /// The index of the contig, and of the site cluster, that is nearest to a position.
  [[nodiscard]] std::uint32_t contig_at(double at) const;
  [[nodiscard]] std::size_t site_cluster_at(double at) const;
  /// The number of site clusters between two positions, without those at the positions.
  [[nodiscard]] std::size_t site_clusters_between(double one, double other) const;

  [[nodiscard]] std::span<const double> sites_between(double low, double high) const;
  /// The ascending distances of the contig's sites beyond a position, up to `length`.
  [[nodiscard]] std::vector<double> sites_ahead(DirectedPosition from, double length) const;
  [[nodiscard]] double distance_to_end(DirectedPosition from) const;
  /// The distance to the next site, or else to the contig's end.
  [[nodiscard]] double interval_ahead(DirectedPosition from) const;

 private:
  [[nodiscard]] std::size_t bin_at(double at) const;

  const ResolvedSites* resolved_sites_;
  ErrorRates rates_;
  double stretch_sd_;
  double log_spacing_;
  std::vector<SiteCluster> site_clusters_;
  /// The axis has as many equal bins as site clusters. This holds the number of clusters that end
  /// before each bin, so that a search need only look at a few.
  std::vector<std::uint32_t> clusters_before_bin_;
  double bins_per_bp_ = 0;
};

}  // namespace rescaf::call
