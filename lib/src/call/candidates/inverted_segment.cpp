#include "call/candidates/inverted_segment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <set>

#include "call/candidates/parameters.hpp"
#include "call/parameters.hpp"
#include "call/signatures/label_match.hpp"

namespace rescaf::call {
namespace {

/// A mirror image: a label that the left flank puts at `x` has its site at `sum - x`.
struct MirrorFit {
  double sum = 0;
  double log_odds = -std::numeric_limits<double>::infinity();
};

/// The best mirror image whose `sum` lies between two bounds.
MirrorFit best_mirror(const ConsensusJunction& consensus, double least_sum, double most_sum,
                      const Genome& genome) {
  const Junction& junction = consensus.junction;
  const double lead = genome.resolution();
  const double origin = consensus.labels.front() - lead;
  std::vector<double> labels = consensus.labels;
  std::ranges::for_each(labels, [&](double& label) { label -= origin; });
  MirrorFit best;
  // The first label may be false, so the second is tried too.
  for (const double seed : std::span(consensus.labels).first(2)) {
    const double at = junction.from.after(seed);
    const double slack = consensus.tolerance + lead;
    for (const double site : genome.sites_between(least_sum - at - slack, most_sum - at + slack)) {
      // A label in a site cluster may lie on a site, or between that and the next.
      const double next = genome.interval_ahead({site, -1});
      for (const double sum : {site + at, site + at - (next < 2 * lead ? next / 2 : 0)}) {
        const LabelMatch fit =
            match_labels(
                labels,
                genome.sites_ahead({sum - junction.from.after(origin), -1}, labels.back() + lead),
                consensus.tolerance * std::numbers::sqrt2, genome)
                .all;
        const double log_odds =
            fit.score - std::log1p((most_sum - least_sum) / (2 * consensus.tolerance));
        if (fit.paired >= params::min_inverted_segment_labels && log_odds > best.log_odds) {
          best = {sum + fit.mean_error(), log_odds};
        }
      }
    }
  }
  return best;
}

BreakpointInterval interval_around(double at, const Genome& genome) {
  return {at, at - genome.interval_ahead({at, -1}), at + genome.interval_ahead({at, 1})};
}

/// Bounds on half the length of an inversion. It reaches beyond every site that has moved, and not
/// to the next site that has stayed. A site whose mirror image is also a site says nothing.
std::pair<double, double> reach_of_inversion(const ConsensusJunction& consensus, double centre,
                                             const Genome& genome) {
  const Junction& junction = consensus.junction;
  const double near = consensus.tolerance + (genome.resolution() / 2);
  const auto has_label = [&](double at) {
    const auto is_near = [&](double label) {
      return std::abs(junction.from.after(label) - at) < near;
    };
    return std::ranges::any_of(consensus.labels, is_near) ||
           std::ranges::any_of(genome.sites_between(at - near, at + near), [&](double site) {
             return site <= junction.from.at || site >= junction.to.at;
           });
  };
  const double farthest = (junction.to.at - junction.from.at) + params::same_breakpoint_distance;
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

std::optional<InvertedSegment> inversion_in(ConsensusJunction consensus, const Genome& genome) {
  const double first = consensus.junction.from.at;
  const double last = consensus.junction.to.at;
  // The molecules with a signature are those that err away from the reference, so their lengths are
  // scaled back.
  std::ranges::for_each(consensus.labels, [&](double& label) {
    label *= (last - first) / consensus.junction.distance;
  });
  const double slack = (last - first) / 2;
  const MirrorFit mirror =
      best_mirror(consensus, first + last - slack, first + last + slack, genome);
  if (mirror.log_odds < params::min_inversion_log_odds) {
    return std::nullopt;
  }
  const double centre = mirror.sum / 2;
  const auto [least, most] = reach_of_inversion(consensus, centre, genome);
  const double half = (least + most) / 2;
  if (least == 0 || 2 * half < params::min_inversion_size) {
    return std::nullopt;
  }
  const auto between = [&](double at, double one, double other) {
    const auto [low, high] = std::minmax(one, other);
    return BreakpointInterval{at, interval_around(low + 1, genome).low,
                              interval_around(high - 1, genome).high};
  };
  return InvertedSegment{between(centre - half, centre - most, centre - least),
                         between(centre + half, centre + least, centre + most), false};
}

/// The cost of the site clusters that a copy beginning at `start` would have before the first label
/// or after the last.
double cost_of_unlabelled_ends(const ConsensusJunction& consensus, double sum, double start,
                               const Genome& genome) {
  const Junction& junction = consensus.junction;
  const double cluster_distance = genome.cluster_distance();
  std::set<std::size_t> site_clusters;
  for (const double site : genome.sites_between(start + cluster_distance,
                                                start + junction.offset() - cluster_distance)) {
    const double at = junction.from.distance_to(sum - site);
    if ((at > cluster_distance && at < consensus.labels.front() - cluster_distance) ||
        (at > consensus.labels.back() + cluster_distance &&
         at < junction.distance - cluster_distance)) {
      site_clusters.insert(genome.site_cluster_at(site));
    }
  }
  return params::unpaired_cost * static_cast<double>(site_clusters.size());
}

std::optional<InvertedSegment> added_copy_in(const ConsensusJunction& consensus,
                                             const Genome& genome) {
  const double size = consensus.junction.offset();
  const auto [low, high] = std::minmax(consensus.junction.from.at, consensus.junction.to.at);
  // A chance pair may have moved either end past the true breakpoint.
  const double first = low - genome.interval_ahead({low, -1});
  const double last = high + genome.interval_ahead({high, 1});
  MirrorFit after = best_mirror(consensus, 2 * first, 2 * last, genome);
  MirrorFit before = best_mirror(consensus, (2 * first) + size, (2 * last) + size, genome);
  after.log_odds -= cost_of_unlabelled_ends(consensus, after.sum, (after.sum / 2) - size, genome);
  before.log_odds -=
      cost_of_unlabelled_ends(consensus, before.sum, (before.sum - size) / 2, genome);
  if (std::max(after.log_odds, before.log_odds) < params::min_inverted_copy_log_odds) {
    return std::nullopt;
  }
  const double start =
      after.log_odds > before.log_odds ? (after.sum / 2) - size : (before.sum - size) / 2;
  return InvertedSegment{interval_around(start, genome), interval_around(start + size, genome),
                         true, after.log_odds > before.log_odds};
}

}  // namespace

std::optional<InvertedSegment> inverted_segment_in(const ConsensusJunction& consensus,
                                                   const Genome& genome) {
  const Junction& junction = consensus.junction;
  if (consensus.labels.size() < std::max<std::size_t>(params::min_inverted_segment_labels, 2)) {
    return std::nullopt;
  }
  if (std::abs(junction.offset()) < params::similar_size_fraction * junction.distance) {
    return inversion_in(consensus, genome);
  }
  return junction.offset() > params::min_duplication_size ? added_copy_in(consensus, genome)
                                                          : std::nullopt;
}

}  // namespace rescaf::call
