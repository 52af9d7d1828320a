#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "rescaf/place.hpp"

namespace rescaf {

/// The reference as an instrument sees it: raw sites that are too close to tell apart are merged
/// into one resolved site. Seeds and chains work on these. All contigs lie one after another on one
/// coordinate axis. A circle lies there three times, so that a molecule seeded in the middle turn
/// can be aligned over either end.
class ResolvedSites {
 public:
  struct Contig {
    ReferenceMap map;
    /// Where the contig's position 0 lies on the axis. For a circle, it is that of the middle turn.
    double origin;
    double first_base;
    double end_base;
    std::uint32_t first_site;
    std::uint32_t end_site;
    std::uint32_t first_raw_site;
    std::uint32_t end_raw_site;

    [[nodiscard]] bool is_circle() const { return map.topology == Topology::circular; }
    /// Whether a position on the axis is on the contig itself, and not in an extra turn of a
    /// circle.
    [[nodiscard]] bool owns(double at) const {
      return !is_circle() || (at >= origin && at < origin + static_cast<double>(map.length));
    }
  };

  /// A resolved site's `kind` says how likely it is to give no label of its own. That depends on
  /// whether it has several raw sites, and on how often it merges with a neighbour, which is
  /// rounded to one of these levels.
  static constexpr std::uint8_t merge_levels = 8;
  static constexpr std::uint8_t kinds = 2 * merge_levels;

  ResolvedSites(std::span<const ReferenceMap> reference, double resolution);

  [[nodiscard]] const std::vector<Contig>& contigs() const { return contigs_; }
  [[nodiscard]] std::uint32_t contig_of(std::uint32_t site) const;
  [[nodiscard]] std::span<const double> positions() const { return positions_; }
  [[nodiscard]] double at(std::size_t site) const { return positions_[site]; }
  [[nodiscard]] std::uint8_t kind(std::size_t site) const { return kinds_[site]; }

  /// The contig's first resolved site at or after a position on the axis.
  [[nodiscard]] std::uint32_t first_from(const Contig& contig, double at) const;

  /// The contig's resolved site that is nearest to a position. The search starts at `from`.
  [[nodiscard]] std::uint32_t nearest(const Contig& contig, double at, std::uint32_t from) const;

  /// Fetches the sites around one from memory, since they will soon be chained.
  void prefetch_around(std::uint32_t site) const;

  /// All raw sites on the axis, and the index there of a resolved site's first one.
  [[nodiscard]] std::span<const double> raw_sites() const { return raw_sites_; }
  [[nodiscard]] std::uint32_t first_raw_site(std::size_t site) const {
    return first_raw_sites_[site];
  }

  /// The number of resolved sites, without the extra turns of circles.
  [[nodiscard]] std::size_t count() const { return count_; }
  /// The mean distance between resolved sites, leaving out gaps such as runs of N.
  [[nodiscard]] double spacing() const { return spacing_; }

 private:
  void add_contig(const ReferenceMap& map, double resolution);

  std::vector<Contig> contigs_;
  std::vector<double> positions_;
  std::vector<std::uint8_t> kinds_;
  std::vector<double> raw_sites_;
  std::vector<std::uint32_t> first_raw_sites_;
  std::size_t count_ = 0;
  double spacing_ = 0;
};

/// The probability that two sites at this distance give one label.
double merge_probability(double distance, double resolution);

/// How many of the ascending `points`, from the first, are so close that they count as one.
std::size_t unresolved_run(std::span<const double> points, double resolution);

/// Visits the ascending `points` in such runs.
template <class Visit>
void for_each_unresolved(std::span<const double> points, double resolution, const Visit& visit) {
  while (!points.empty()) {
    const std::span run = points.first(unresolved_run(points, resolution));
    visit(run);
    points = points.subspan(run.size());
  }
}

/// Where the one label of a run is seen.
inline double centre_of(std::span<const double> run) {
  return std::reduce(run.begin(), run.end()) / static_cast<double>(run.size());
}

}  // namespace rescaf
