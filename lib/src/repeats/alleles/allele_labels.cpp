#include "repeats/alleles/allele_labels.hpp"

#include <algorithm>
#include <cmath>

#include "repeats/alleles/parameters.hpp"
#include "repeats/measure/label_pattern.hpp"
#include "repeats/measure/parameters.hpp"

namespace rescaf::repeats {
namespace {

/// The molecules' labels from the edge of one side on, in a direction.
std::vector<DirectedLabels> from_edge(std::span<const Measurement* const> molecules,
                                      std::size_t side, int direction, const LocusLayout& layout) {
  std::vector<DirectedLabels> all;
  for (const Measurement* const molecule : molecules) {
    const call::DirectedPosition edge{side == 0 ? 0 : layout.length + molecule->change, direction};
    DirectedLabels& own = all.emplace_back();
    own.tip = edge.distance_to(direction < 0 ? molecule->first_base : molecule->end_base);
    std::ranges::transform(molecule->labels, std::back_inserter(own.at),
                           [&](double at) { return edge.distance_to(at); });
  }
  return all;
}

int outwards_of(std::size_t side) {
  return side == 0 ? -1 : 1;
}

bool has_one_near(std::span<const double> points, double at) {
  return std::ranges::any_of(points, [&](double point) {
    return std::abs(point - at) <
           params::same_site_distance + (params::pattern_window_fraction * at);
  });
}

/// How an allele's labels differ from the first sites of a flank.
struct FlankDifferences {
  double first_label;  ///< Its distance from the array.
  std::size_t count = 0;
};

FlankDifferences compare_flank(std::span<const Measurement* const> molecules, std::size_t side,
                               const LocusLayout& layout) {
  const std::span sites = layout.sides.at(side).flanks.front().sites();
  const std::span near(sites.begin(),
                       std::upper_bound(sites.begin() + 1, sites.end(), params::compared_length));
  const std::vector<DirectedLabels> labels = from_edge(molecules, side, outwards_of(side), layout);
  const double length = near.back() + params::same_site_distance;
  const std::vector<double> likely = common_labels(labels, length, params::min_pattern_fraction);
  FlankDifferences differences{sites.front()};
  const bool has_first = has_one_near(likely, sites.front());
  for (const double site : near) {
    differences.count += has_one_near(likely, site) ? 0U : 1U;
  }
  for (const double label : common_labels(labels, length, params::min_foreign_label_fraction)) {
    // A label at the edge may be the other flank's.
    if (label > params::same_site_distance && !has_one_near(sites, label)) {
      const bool is_first =
          differences.first_label == sites.front() &&
          (label < sites.front() || (!has_first && sites.size() > 1 && label < sites[1]));
      differences.first_label = is_first ? label : differences.first_label;
      ++differences.count;
    }
  }
  return differences;
}

}  // namespace

std::vector<double> labels_beyond_array(std::span<const Measurement* const> molecules,
                                        const LocusLayout& layout) {
  return common_labels(
      from_edge(molecules, layout.outer_side, outwards_of(layout.outer_side), layout),
      params::pattern_length, params::min_pattern_fraction);
}

std::optional<LengthDoubt> doubt_by_foreign_labels(std::span<const Measurement* const> molecules,
                                                   double change, const LocusLayout& layout) {
  if (!layout.is_unlabelled || molecules.size() < params::min_foreign_label_molecules) {
    return std::nullopt;
  }
  // The labels from the flank before the array to the one after it, counted from the array's start.
  const double length = layout.length + change;
  std::vector<double> points =
      common_labels(from_edge(molecules, 0, 1, layout), length - params::same_site_distance,
                    params::min_foreign_label_fraction);
  std::erase_if(points, [](double at) { return at < params::same_site_distance; });
  std::size_t differences = points.size();
  bool is_changed = !points.empty();
  double expected = length;
  for (const std::size_t side : {0U, 1U}) {
    const double first_site = layout.sides.at(side).flanks.front().sites().front();
    const auto [first_label, count] = compare_flank(molecules, side, layout);
    differences += count;
    is_changed = is_changed || first_label != first_site;
    points.push_back(side == 0 ? -first_label : length + first_label);
    expected += first_site;
  }
  // One SNP adds or removes one site, and changes no length.
  if (!is_changed || differences < 2) {
    return std::nullopt;
  }
  std::ranges::sort(points);
  double widest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    widest = std::max(widest, points[i] - points[i - 1]);
  }
  // A short repeat may lie in any of the intervals, but a long array only in the widest.
  return LengthDoubt{std::max(layout.has_long_unit ? expected - widest : length, 0.0),
                     std::max(points.back() - points.front() - expected, 0.0)};
}

}  // namespace rescaf::repeats
