#include "call/clusters.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/tuning.hpp"
#include "support/order.hpp"

namespace rescaf::call {
namespace {

bool share_break(const Leap& one, const Leap& other) {
  // Chance pairs move a large change by a few sites, but a small one cannot move far.
  const double reach = one.is_straight()
                           ? std::min(std::abs(one.offset()), tuned::same_junction_reach)
                           : tuned::same_junction_reach;
  const double ahead = one.from.distance_to(other.from.at);
  return ahead < one.distance + reach && -ahead < other.distance + reach;
}

/// Sightings by their directions and offset, so that those of one junction lie near.
class SightingList {
 public:
  SightingList(std::vector<Sighting> sightings, const Rates& rates)
      : all_(std::move(sightings)), rates_(&rates), is_taken_(all_.size()) {
    std::ranges::stable_sort(all_, {}, [](const Sighting& one) { return key_of(one.leap, 0); });
  }

  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] bool is_taken(std::size_t number) const { return is_taken_[number]; }
  [[nodiscard]] const Leap& leap(std::size_t number) const { return all_[number].leap; }

  /// The free ones that agree with a leap.
  [[nodiscard]] std::vector<std::size_t> like(const Leap& own) const {
    const double variance = rates_->interval_variance(own.distance);
    const double farthest = 2 * tuned::same_junction_deviations * std::sqrt(variance);
    const auto from = [&](double shift) {
      return static_cast<std::size_t>(
          std::ranges::lower_bound(all_, key_of(own, shift), {},
                                   [](const Sighting& one) { return key_of(one.leap, 0); }) -
          all_.begin());
    };
    std::vector<std::size_t> found;
    for (std::size_t i = from(-farthest), end = from(farthest); i < end; ++i) {
      const Leap& other = all_[i].leap;
      if (!is_taken_[i] && share_break(own, other) &&
          squared(other.offset() - own.offset()) <
              squared(tuned::same_junction_deviations) *
                  std::max(variance, rates_->interval_variance(other.distance))) {
        found.push_back(i);
      }
    }
    return found;
  }

  std::vector<Sighting> take(std::span<const std::size_t> numbers) {
    std::vector<Sighting> taken;
    for (const std::size_t number : numbers) {
      is_taken_[number] = true;
      taken.push_back(all_[number]);
    }
    return taken;
  }

 private:
  static std::tuple<int, int, double> key_of(const Leap& leap, double shift) {
    return {leap.from.direction, leap.to.direction, leap.offset() + shift};
  }

  std::vector<Sighting> all_;
  const Rates* rates_;
  std::vector<bool> is_taken_;
};

}  // namespace

std::vector<std::vector<Sighting>> cluster(std::vector<Sighting> sightings, const Genome& genome) {
  SightingList list(std::move(sightings), genome.rates());
  // A wide sighting agrees with many, and so says less of where they are densest.
  std::vector<double> densities(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    densities[i] = static_cast<double>(list.like(list.leap(i)).size()) /
                   std::sqrt(genome.rates().interval_variance(list.leap(i).distance));
  }
  const auto order = largest_first(list.size(), [&](std::size_t i) { return densities[i]; });
  std::vector<std::vector<Sighting>> clusters;
  for (const std::size_t seed : order) {
    if (list.is_taken(seed)) {
      continue;
    }
    Leap centre = list.leap(seed);
    if (const std::vector<std::size_t> near = list.like(centre); !near.empty()) {
      centre.distance = std::max(
          centre.distance + list.leap(near[near.size() / 2]).offset() - centre.offset(), 0.0);
    }
    if (const std::vector<std::size_t> members = list.like(centre); !members.empty()) {
      clusters.push_back(list.take(members));
    }
  }
  std::ranges::stable_sort(clusters, std::greater{}, &std::vector<Sighting>::size);
  return clusters;
}

}  // namespace rescaf::call
