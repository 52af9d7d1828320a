#include "call/signatures/consensus.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "call/signatures/label_match.hpp"
#include "call/signatures/parameters.hpp"
#include "maps/parameters.hpp"
#include "maps/peaks.hpp"
#include "place/run_checks.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// The site that most molecules reach before they leave the reference.
double anchor_of(std::span<const DirectedPosition> exits, const Genome& genome) {
  const int direction = exits.front().direction;
  std::vector<double> reached(exits.size());
  std::ranges::transform(exits, reached.begin(),
                         [&](DirectedPosition one) { return direction * one.at; });
  const DirectedPosition pair{direction * quantile_of(reached, params::anchor_quantile), direction};
  const double merge = rescaf::params::merged_site_resolutions * genome.resolution();
  const std::vector<double> sites = genome.sites_ahead({pair.after(-1), direction}, merge);
  return sites.empty() ? pair.at : pair.after(sites.front() - 1);
}

Junction mean_junction(std::span<const SvSignature> signatures, const Genome& genome) {
  std::vector<DirectedPosition> exits;
  std::vector<DirectedPosition> entries;
  for (const SvSignature& signature : signatures) {
    exits.push_back(signature.junction.from);
    entries.push_back(signature.junction.to.reversed());
  }
  Junction junction =
      signatures.front().junction.between(anchor_of(exits, genome), anchor_of(entries, genome));
  double sum = 0;
  double weights = 0;
  for (const SvSignature& signature : signatures) {
    const double weight = 1 / genome.rates().interval_variance(signature.junction.distance);
    sum += weight * (signature.junction.offset() - junction.offset());
    weights += weight;
  }
  junction.distance += sum / weights;
  // Each side may have been aligned past the other's site.
  while (junction.distance < 0) {
    const double back = genome.interval_ahead(junction.from.reversed());
    junction =
        junction.between(junction.from.after(back > 0 ? -back : junction.distance), junction.to.at);
    junction.distance = back > 0 ? junction.distance : 0;
  }
  return junction;
}

/// Adds the molecule's labels within the junction, as distances from its start.
void add_labels_within(const Junction& junction, const SvSignature& signature,
                       std::vector<double>& out) {
  const std::vector<double>& labels = signature.molecule->labels;
  const double first = junction.from.distance_to(signature.junction.from.at);
  const double last = junction.distance + junction.to.distance_to(signature.junction.to.at);
  const double direction = signature.from_label < signature.to_label ? 1 : -1;
  for (const double label : labels) {
    const double own = direction * (label - labels[signature.from_label]);
    const double share = std::clamp(own / std::max(signature.junction.distance, 1.0), 0.0, 1.0);
    const double at = first + own + (share * (last - first - signature.junction.distance));
    if (at > 0 && at < junction.distance) {
      out.push_back(at);
    }
  }
}

/// The mean of each window that holds at least `least` points. The fullest window takes its points
/// first.
std::vector<double> peaks_among(std::vector<double> points, double width, double least) {
  std::vector<double> peaks;
  for_each_peak(
      std::move(points), [&](std::span<const double> left) { return densest_window(left, width); },
      [&](std::span<const double> peak) {
        const bool is_high = static_cast<double>(peak.size()) >= least;
        if (is_high) {
          peaks.push_back(centre_of(peak));
        }
        return is_high;
      });
  std::ranges::sort(peaks);
  return peaks;
}

/// Moves the junction's start over the labels that still follow the reference, as those of a
/// duplication do.
void advance_start(ConsensusJunction& consensus, const Genome& genome) {
  Junction& junction = consensus.junction;
  const std::vector<double> sites = genome.sites_ahead(junction.from, junction.distance);
  const LabelMatch own = match_labels(consensus.labels, sites, consensus.tolerance, genome).best;
  junction = junction.between(junction.from.after(own.last_site), junction.to.at);
  consensus.labels.erase(consensus.labels.begin(),
                         consensus.labels.begin() + static_cast<std::ptrdiff_t>(own.labels));
  for (double& label : consensus.labels) {
    label -= own.last_site;
  }
  std::erase_if(consensus.labels, [](double label) { return label <= 0; });
}

}  // namespace

ConsensusJunction consensus_of(std::span<const SvSignature> signatures, const Genome& genome) {
  ConsensusJunction consensus{mean_junction(signatures, genome), {}, 0, 0, {}, signatures.size()};
  const double distance = consensus.junction.distance;
  const std::size_t count = std::min(signatures.size(), params::max_consensus_molecules);
  std::vector<double> points;
  for (std::size_t i = 0; i < count; ++i) {
    add_labels_within(consensus.junction, signatures[i * signatures.size() / count], points);
  }
  // Both ends are anchored, so labels scatter most in the middle.
  const double spacing = genome.spacing();
  const double scatter =
      std::sqrt((2 * genome.rates().label_variance) +
                (distance / spacing * genome.rates().drift_variance(2 * spacing) / (2 * 2 * 2)));
  const double width = std::min(2 * params::label_deviations * scatter, 2 * genome.resolution());
  consensus.labels = peaks_among(std::move(points), width,
                                 params::min_label_fraction * static_cast<double>(count));
  const double merge = rescaf::params::merged_site_resolutions * genome.resolution();
  std::erase_if(consensus.labels, [&](double at) { return at < merge || at > distance - merge; });
  consensus.tolerance = params::min_site_tolerance +
                        (params::site_deviations * scatter / std::sqrt(static_cast<double>(count)));
  for (int side = 0; side < 2; ++side) {
    advance_start(consensus, genome);
    reverse_junction(consensus);
  }
  for (const SvSignature& one : signatures) {
    consensus.confident_fraction +=
        one.mapq >= confident_mapq ? 1 / static_cast<double>(signatures.size()) : 0;
    consensus.supporters.push_back({one.molecule->number, one.molecule->name});
  }

  return consensus;
}

}  // namespace rescaf::call
