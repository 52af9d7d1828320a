#include "call/consensus.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "call/agreement.hpp"
#include "call/tuning.hpp"
#include "call/windows.hpp"
#include "support/quantile.hpp"

namespace rescaf::call {
namespace {

/// The site that most molecules reach before they leave the reference.
double anchor_of(std::span<const Heading> exits, const Genome& genome) {
  const int direction = exits.front().direction;
  std::vector<double> reached(exits.size());
  std::ranges::transform(exits, reached.begin(), [&](Heading one) { return direction * one.at; });
  const Heading tie{direction * quantile_of(reached, tuned::anchor_quantile), direction};
  const double blend = tuned::blend_resolutions * genome.resolution();
  const std::vector<double> sites = genome.sites_ahead({tie.after(-1), direction}, blend);
  return sites.empty() ? tie.at : tie.after(sites.front() - 1);
}

Leap mean_leap(std::span<const Sighting> sightings, const Genome& genome) {
  std::vector<Heading> exits;
  std::vector<Heading> entries;
  for (const Sighting& sighting : sightings) {
    exits.push_back(sighting.leap.from);
    entries.push_back(sighting.leap.to.turned());
  }
  Leap leap = sightings.front().leap.between(anchor_of(exits, genome), anchor_of(entries, genome));
  double sum = 0;
  double weights = 0;
  for (const Sighting& sighting : sightings) {
    const double weight = 1 / genome.rates().interval_variance(sighting.leap.distance);
    sum += weight * (sighting.leap.offset() - leap.offset());
    weights += weight;
  }
  leap.distance += sum / weights;
  // Each side may have run past the other's site.
  while (leap.distance < 0) {
    const double back = genome.interval_ahead(leap.from.turned());
    leap = leap.between(leap.from.after(back > 0 ? -back : leap.distance), leap.to.at);
    leap.distance = back > 0 ? leap.distance : 0;
  }
  return leap;
}

/// Adds the molecule's labels within the leap, as distances from its start.
void add_labels_within(const Leap& leap, const Sighting& sighting, std::vector<double>& out) {
  const std::vector<double>& labels = sighting.molecule->labels;
  const double first = leap.from.distance_to(sighting.leap.from.at);
  const double last = leap.distance + leap.to.distance_to(sighting.leap.to.at);
  const double direction = sighting.from_label < sighting.to_label ? 1 : -1;
  for (const double label : labels) {
    const double own = direction * (label - labels[sighting.from_label]);
    const double share = std::clamp(own / std::max(sighting.leap.distance, 1.0), 0.0, 1.0);
    const double at = first + own + (share * (last - first - sighting.leap.distance));
    if (at > 0 && at < leap.distance) {
      out.push_back(at);
    }
  }
}

/// The means of the windows that hold so many points, the fullest first taking its points.
std::vector<double> peaks_among(std::vector<double> points, double width, double least) {
  std::ranges::sort(points);
  std::vector<double> peaks;
  for (;;) {
    const std::span fullest = fullest_window(points, width);
    if (static_cast<double>(fullest.size()) < least) {
      break;
    }
    peaks.push_back(std::reduce(fullest.begin(), fullest.end()) /
                    static_cast<double>(fullest.size()));
    const auto first = points.begin() + (fullest.data() - points.data());
    points.erase(first, first + std::ssize(fullest));
  }
  std::ranges::sort(peaks);
  return peaks;
}

/// Moves the start over the labels that still follow the reference, as those of a duplication do.
void advance_start(Junction& junction, const Genome& genome) {
  Leap& leap = junction.leap;
  const std::vector<double> sites = genome.sites_ahead(leap.from, leap.distance);
  const Agreement own = agree(junction.labels, sites, junction.tolerance, genome).best;
  leap = leap.between(leap.from.after(own.last_site), leap.to.at);
  junction.labels.erase(junction.labels.begin(),
                        junction.labels.begin() + static_cast<std::ptrdiff_t>(own.labels));
  for (double& label : junction.labels) {
    label -= own.last_site;
  }
  std::erase_if(junction.labels, [](double label) { return label <= 0; });
}

}  // namespace

Junction consensus_of(std::span<const Sighting> sightings, const Genome& genome) {
  Junction junction{mean_leap(sightings, genome), {}, 0, 0, {}, sightings.size()};
  const double distance = junction.leap.distance;
  const std::size_t count = std::min(sightings.size(), tuned::most_consensus_molecules);
  std::vector<double> points;
  for (std::size_t i = 0; i < count; ++i) {
    add_labels_within(junction.leap, sightings[i * sightings.size() / count], points);
  }
  // Between two ends that are held, the middle drifts most.
  const double spacing = genome.spacing();
  const double scatter =
      std::sqrt((2 * genome.rates().label_variance) +
                (distance / spacing * genome.rates().drift_variance(2 * spacing) / (2 * 2 * 2)));
  const double width = std::min(2 * tuned::label_deviations * scatter, 2 * genome.resolution());
  junction.labels =
      peaks_among(std::move(points), width, tuned::least_label_share * static_cast<double>(count));
  const double blend = tuned::blend_resolutions * genome.resolution();
  std::erase_if(junction.labels, [&](double at) { return at < blend || at > distance - blend; });
  junction.tolerance = tuned::least_site_tolerance +
                       (tuned::site_deviations * scatter / std::sqrt(static_cast<double>(count)));
  for (int side = 0; side < 2; ++side) {
    advance_start(junction, genome);
    turn(junction);
  }
  for (const Sighting& one : sightings) {
    junction.sure_share +=
        one.mapq >= tuned::sure_mapq ? 1 / static_cast<double>(sightings.size()) : 0;
    junction.specimens.push_back({one.molecule->number, one.molecule->name,
                                  one.molecule->as_given(one.from_label),
                                  one.molecule->as_given(one.to_label)});
  }

  return junction;
}

}  // namespace rescaf::call
