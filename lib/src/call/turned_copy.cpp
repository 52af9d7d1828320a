#include "call/turned_copy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <set>

#include "call/agreement.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

/// A label that the junction's first diagonal puts at `x` has its site at `sum - x`.
struct Mirror {
  double sum = 0;
  double log_odds = -std::numeric_limits<double>::infinity();
};

/// The best with a sum between two bounds.
Mirror best_mirror(const Junction& junction, double least_sum, double most_sum,
                   const Genome& genome) {
  const Leap& leap = junction.leap;
  const double lead = genome.resolution();
  const double origin = junction.labels.front() - lead;
  std::vector<double> labels = junction.labels;
  std::ranges::for_each(labels, [&](double& label) { label -= origin; });
  Mirror best;
  // The first label may be no site's.
  for (const double seed : std::span(junction.labels).first(2)) {
    const double at = leap.from.after(seed);
    const double slack = junction.tolerance + lead;
    for (const double site : genome.sites_between(least_sum - at - slack, most_sum - at + slack)) {
      // A label in a crowd may lie on a site, or between it and the next.
      const double next = genome.interval_ahead({site, -1});
      for (const double sum : {site + at, site + at - (next < 2 * lead ? next / 2 : 0)}) {
        const Agreement fit =
            agree(labels,
                  genome.sites_ahead({sum - leap.from.after(origin), -1}, labels.back() + lead),
                  junction.tolerance * std::numbers::sqrt2, genome)
                .all;
        const double log_odds =
            fit.score - std::log1p((most_sum - least_sum) / (2 * junction.tolerance));
        if (fit.paired >= tuned::least_turned_labels && log_odds > best.log_odds) {
          best = {sum + fit.mean_error(), log_odds};
        }
      }
    }
  }
  return best;
}

Break break_at(double at, const Genome& genome) {
  return {at, at - genome.interval_ahead({at, -1}), at + genome.interval_ahead({at, 1})};
}

/// How far from its centre an inversion reaches: beyond all sites that have moved, and not to the
/// next that has stayed. One with a mirror image says nothing.
std::pair<double, double> reach_of_inversion(const Junction& junction, double centre,
                                             const Genome& genome) {
  const Leap& leap = junction.leap;
  const double near = junction.tolerance + (genome.resolution() / 2);
  const auto has_label = [&](double at) {
    const auto is_near = [&](double label) { return std::abs(leap.from.after(label) - at) < near; };
    return std::ranges::any_of(junction.labels, is_near) ||
           std::ranges::any_of(genome.sites_between(at - near, at + near), [&](double site) {
             return site <= leap.from.at || site >= leap.to.at;
           });
  };
  const double farthest = (leap.to.at - leap.from.at) + tuned::same_break;
  const std::span sites = genome.sites_between(centre - farthest, centre + farthest);
  double least = 0;
  for (const double site : sites) {
    least = !has_label(site) && has_label((2 * centre) - site)
                ? std::max(least, std::abs(site - centre))
                : least;
  }
  double most = farthest;
  for (const double site : sites) {
    const double reach = std::abs(site - centre);
    most = reach > least && has_label(site) && !has_label((2 * centre) - site)
               ? std::min(most, reach)
               : most;
  }
  return {least, most};
}

std::optional<TurnedCopy> inversion_in(Junction junction, const Genome& genome) {
  const double first = junction.leap.from.at;
  const double last = junction.leap.to.at;
  // The molecules that show it are those that err away from the reference.
  std::ranges::for_each(junction.labels,
                        [&](double& label) { label *= (last - first) / junction.leap.distance; });
  const double slack = (last - first) / 2;
  const Mirror mirror = best_mirror(junction, first + last - slack, first + last + slack, genome);
  if (mirror.log_odds < tuned::least_inversion_odds) {
    return std::nullopt;
  }
  const double centre = mirror.sum / 2;
  const auto [least, most] = reach_of_inversion(junction, centre, genome);
  const double half = (least + most) / 2;
  if (least == 0 || 2 * half < tuned::least_inversion) {
    return std::nullopt;
  }
  const auto between = [&](double at, double one, double other) {
    const auto [low, high] = std::minmax(one, other);
    return Break{at, break_at(low + 1, genome).low, break_at(high - 1, genome).high};
  };
  return TurnedCopy{between(centre - half, centre - most, centre - least),
                    between(centre + half, centre + least, centre + most), false};
}

/// For the crowds of a copy from `start` on that would lie before the first label or after the
/// last.
double cost_of_bare_ends(const Junction& junction, double sum, double start, const Genome& genome) {
  const Leap& leap = junction.leap;
  const double blur = genome.blur();
  std::set<std::size_t> crowds;
  for (const double site : genome.sites_between(start + blur, start + leap.offset() - blur)) {
    const double at = leap.from.distance_to(sum - site);
    if ((at > blur && at < junction.labels.front() - blur) ||
        (at > junction.labels.back() + blur && at < leap.distance - blur)) {
      crowds.insert(genome.crowd_at(site));
    }
  }
  return tuned::orphan_cost * static_cast<double>(crowds.size());
}

std::optional<TurnedCopy> added_copy_in(const Junction& junction, const Genome& genome) {
  const double size = junction.leap.offset();
  const auto [low, high] = std::minmax(junction.leap.from.at, junction.leap.to.at);
  // A chance pair may have carried either end past the place.
  const double first = low - genome.interval_ahead({low, -1});
  const double last = high + genome.interval_ahead({high, 1});
  Mirror after = best_mirror(junction, 2 * first, 2 * last, genome);
  Mirror before = best_mirror(junction, (2 * first) + size, (2 * last) + size, genome);
  after.log_odds -= cost_of_bare_ends(junction, after.sum, (after.sum / 2) - size, genome);
  before.log_odds -= cost_of_bare_ends(junction, before.sum, (before.sum - size) / 2, genome);
  if (std::max(after.log_odds, before.log_odds) < tuned::least_turned_odds) {
    return std::nullopt;
  }
  const double start =
      after.log_odds > before.log_odds ? (after.sum / 2) - size : (before.sum - size) / 2;
  return TurnedCopy{break_at(start, genome), break_at(start + size, genome), true};
}

}  // namespace

std::optional<TurnedCopy> turned_copy_in(const Junction& junction, const Genome& genome) {
  const Leap& leap = junction.leap;
  if (junction.labels.size() < std::max<std::size_t>(tuned::least_turned_labels, 2)) {
    return std::nullopt;
  }
  if (std::abs(leap.offset()) < tuned::rival_size_share * leap.distance) {
    return inversion_in(junction, genome);
  }
  return leap.offset() > tuned::least_duplication ? added_copy_in(junction, genome) : std::nullopt;
}

}  // namespace rescaf::call
