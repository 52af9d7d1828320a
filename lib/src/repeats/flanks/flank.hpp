#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "maps/likelihood/site_groups.hpp"

namespace rescaf::repeats {

/// The scores of labels that pair with no site, as log odds against a random molecule.
struct UnpairedScores {
  explicit UnpairedScores(const call::Genome& genome);

  /// The score of a stretch without sites that holds this many labels.
  [[nodiscard]] double of(double length, std::size_t labels) const {
    return (per_base * length) + (per_label * static_cast<double>(labels));
  }

  double log_spacing;
  double per_base;
  double per_label;
  double per_missed_site;
};

/// The sites beside an array, as distances from its edge, made ready for alignment.
class Flank {
 public:
  /// A way from one group of sites to a later one.
  struct Step {
    std::uint32_t to;
    double length;
    double score;  ///< Of the sites that it misses and reaches.
    IntervalScore error;
  };

  /// The sites ascend. Those nearer than `first_reliable` may merge with a label across the edge.
  Flank(std::vector<double> sites, double first_reliable, const call::Genome& genome);

  /// The sites of one unit, repeated without end.
  static Flank repeating(std::span<const double> sites, double unit, const call::Genome& genome);

  [[nodiscard]] std::span<const double> sites() const { return sites_; }
  [[nodiscard]] std::span<const SiteGroup> groups() const { return groups_; }
  [[nodiscard]] std::span<const Step> steps_from(std::size_t group) const { return steps_[group]; }
  [[nodiscard]] bool is_endless() const { return is_endless_; }
  [[nodiscard]] bool is_reliable(const SiteGroup& group) const {
    return group.first >= unreliable_sites_;
  }
  [[nodiscard]] bool is_innermost(const SiteGroup& group) const {
    return group.first <= unreliable_sites_ && group.end > unreliable_sites_;
  }

  std::string name;

 private:
  Flank() = default;
  void add_step(std::size_t from, std::size_t to, double length, std::uint32_t missed,
                const call::Genome& genome);

  std::vector<double> sites_;
  std::vector<SiteGroup> groups_;
  std::vector<std::vector<Step>> steps_;
  std::uint32_t unreliable_sites_ = 0;
  bool is_endless_ = false;
};

/// The distances of up to `most` sites from an edge on, in its direction. A site at the edge
/// counts.
std::vector<double> sites_beyond(call::DirectedPosition edge, std::size_t most,
                                 const call::Genome& genome);

}  // namespace rescaf::repeats
