#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "maps/error_rates.hpp"
#include "maps/parameters.hpp"

namespace rescaf::call {

/// A place on the axis of the marks, and the direction in which it is passed.
struct DirectedPosition {
  [[nodiscard]] DirectedPosition reversed() const { return {at, -direction}; }
  [[nodiscard]] double after(double distance) const { return at + (direction * distance); }
  [[nodiscard]] double distance_to(double place) const { return direction * (place - at); }

  double at = 0;
  int direction = 1;
};

/// The reference as the caller sees it, on the axis of the marks, with the errors of molecules
/// whose stretch is taken out.
class Genome {
 public:
  /// Sites so close that their labels are measured as one.
  struct SiteCluster {
    double first;
    double last;
  };

  /// The marks must outlive it.
  Genome(const ResolvedSites& resolved_sites, const ErrorModel& model);

  [[nodiscard]] const ErrorRates& rates() const { return rates_; }
  /// Of the run, before it was taken out.
  [[nodiscard]] double stretch_sd() const { return stretch_sd_; }
  [[nodiscard]] double resolution() const { return rates_.model.resolution; }
  /// Sites so near each other are a crowd.
  [[nodiscard]] double cluster_distance() const {
    return rescaf::params::interfering_resolutions * resolution();
  }
  [[nodiscard]] double spacing() const { return resolved_sites_->spacing(); }
  [[nodiscard]] std::span<const ResolvedSites::Contig> contigs() const {
    return resolved_sites_->contigs();
  }
  [[nodiscard]] std::span<const SiteCluster> site_clusters() const { return site_clusters_; }

  /// These take the nearest, for a place that is on none.
  [[nodiscard]] std::uint32_t contig_at(double at) const;
  [[nodiscard]] std::size_t site_cluster_at(double at) const;
  /// Without the two at the places.
  [[nodiscard]] std::size_t site_clusters_between(double one, double other) const;

  [[nodiscard]] std::span<const double> sites_between(double low, double high) const;
  /// The ascending distances of the contig's sites beyond a place, up to `length`.
  [[nodiscard]] std::vector<double> sites_ahead(DirectedPosition from, double length) const;
  /// To the contig's end.
  [[nodiscard]] double distance_to_end(DirectedPosition from) const;
  /// To the next site, or else to the contig's end.
  [[nodiscard]] double interval_ahead(DirectedPosition from) const;

 private:
  const ResolvedSites* resolved_sites_;
  ErrorRates rates_;
  double stretch_sd_;
  std::vector<SiteCluster> site_clusters_;
};

}  // namespace rescaf::call
