#include "repeats/measure/crossing.hpp"

#include <algorithm>
#include <cmath>

#include "call/alleles/stretch_outside.hpp"
#include "repeats/measure/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::repeats {

Crossing::Crossing(const FlankAnchor& anchor, const LocusLayout& layout, const call::Genome& genome)
    : anchor_(&anchor), layout_(&layout), genome_(&genome), content_(anchor, layout, genome) {}

Crossing::Search Crossing::search(std::span<const Flank> flanks) const {
  const ErrorRates& rates = genome_->rates();
  Search found;
  for (std::size_t flank = 0; flank < flanks.size(); ++flank) {
    const FlankAligner& aligner = found.aligners.emplace_back(
        flanks[flank], anchor_->labels, anchor_->edge.label + 1, std::nullopt, 0, *genome_);
    for (const FlankMatch& match : aligner.matches()) {
      const double change = match.edge - anchor_->edge.at - layout_->length;
      const double prior = rates.indel_density(change) / rates.model.indel_rate;
      found.candidates.push_back({flank, match,
                                  match.score + content_.score_to(match.label, match.edge) +
                                      std::log(prior * genome_->spacing()) -
                                      (flank > 0 ? params::other_flank_cost : 0)});
    }
  }
  return found;
}

double Crossing::score_of_leaving() const {
  const DirectedLabels& labels = anchor_->labels;
  const std::size_t end = content_.end_label();
  return std::log(params::other_sequence_probability) +
         std::max(content_.score_to(end, end < labels.at.size() ? labels.at[end] : labels.tip),
                  0.0);
}

double Crossing::score_of_ending() const {
  const DirectedLabels& labels = anchor_->labels;
  return labels.at.size() >= content_.end_label() + params::min_foreign_labels
             ? score_of_leaving()
             : std::log(params::longer_probability) +
                   content_.score_to(labels.at.size(), labels.tip);
}

double Crossing::best_score(std::span<const Flank> flanks) const {
  double best = std::max(score_of_leaving(), score_of_ending());
  for (const Candidate& candidate : search(flanks).candidates) {
    best = std::max(best, candidate.score);
  }
  return best;
}

DirectedLabels Crossing::labels_beyond() const {
  const std::vector<double>& all = anchor_->labels.at;
  const std::span labels = std::span(all).subspan(std::min(content_.end_label(), all.size()));
  DirectedLabels beyond;
  for (const double label : labels) {
    beyond.at.push_back(label - labels.front());
    beyond.tip = anchor_->labels.tip - labels.front();
  }
  return beyond;
}

DirectedLabels Crossing::labels_from_edge(const Flank& flank) const {
  const Search found = search({&flank, 1});
  const FlankMatch best = std::ranges::max(found.candidates, {}, &Candidate::score).match;
  const double edge = found.aligners.front().edge_of(best).at;
  DirectedLabels labels = anchor_->labels;
  std::ranges::for_each(labels.at, [&](double& at) { at -= edge; });
  labels.tip -= edge;
  return labels;
}

Measurement Crossing::measured_to(const EdgePosition& edge) const {
  const AlignedMolecule& molecule = *anchor_->molecule;
  const std::vector<double>& labels = anchor_->labels.at;
  const auto last = static_cast<std::uint32_t>(labels.size() - 1);
  const std::uint32_t near = anchor_->edge.label;
  const std::uint32_t far = std::min(edge.label, last);
  const call::ResidualStretch stretch =
      anchor_->is_reversed ? call::stretch_outside(molecule, last - far, last - near, *genome_)
                           : call::stretch_outside(molecule, near, far, *genome_);
  const ArrayContent::CountedUnits units = content_.units_before(edge.label);
  // Each edge was found from a label outside the array, and the stretch applies to that way too.
  const double far_label = edge.label <= last ? labels[far] : edge.at;
  const double uncounted = far_label - labels[near] - units.measured;
  const double excess = (uncounted * (1 - (1 / stretch.factor))) + units.measured - units.length;
  const double length = edge.at - anchor_->edge.at - excess;

  Measurement own;
  own.molecule = molecule.name;
  own.change = length - layout_->length;
  own.variance = anchor_->edge.variance + edge.variance + units.label_variance +
                 units.drift_variance + (squared(uncounted) * stretch.variance);
  own.has_inner_sites = anchor_->edge.has_inner_site && edge.has_inner_site;
  const auto from_start = [&](double at) {
    const double share = (at - anchor_->edge.at) / std::max(edge.at - anchor_->edge.at, 1.0);
    const double inwards = at - anchor_->edge.at - (excess * std::clamp(share, 0.0, 1.0));
    return anchor_->side == 0 ? inwards : length - inwards;
  };
  own.labels.resize(labels.size());
  std::ranges::transform(labels, own.labels.begin(), from_start);
  std::ranges::sort(own.labels);
  own.first_base = std::min(from_start(0), from_start(anchor_->labels.tip));
  own.end_base = std::max(from_start(0), from_start(anchor_->labels.tip));
  return own;
}

/// A molecule without a sure second flank. Its bound is the shortest array that it allows.
Measurement Crossing::unfinished(const Search& found, double total,
                                 std::span<const Flank> flanks) const {
  const DirectedLabels& labels = anchor_->labels;
  const std::size_t end = content_.end_label();
  // The flank's first site may be unlabelled, so the molecule must reach past its second.
  double unseen = 0;
  for (const Flank& flank : flanks) {
    unseen = std::max(unseen, flank.sites()[std::min<std::size_t>(1, flank.sites().size() - 1)]);
  }
  EdgePosition edge{(end < labels.at.size() ? labels.at[end] : labels.tip) - unseen};
  for (const Candidate& candidate : found.candidates) {
    if (candidate.score - total > std::log(params::min_possible_probability)) {
      edge.at = std::min(edge.at, candidate.match.edge);
    }
  }
  edge.at = std::max(edge.at, anchor_->edge.at);
  edge.label = std::max(
      static_cast<std::uint32_t>(std::ranges::lower_bound(labels.at, edge.at) - labels.at.begin()),
      anchor_->edge.label + 1);
  Measurement own = measured_to(edge);
  own.variance += genome_->rates().drift_variance(edge.at - anchor_->edge.at);
  // With that many foreign labels, `total` counts leaving twice: once in place of ending.
  const bool has_left = labels.at.size() >= end + params::min_foreign_labels &&
                        2 * std::exp(score_of_leaving() - total) > 0.5;
  own.evidence = has_left ? Evidence::no_flank : Evidence::at_least;
  return own;
}

CrossingResult Crossing::measure(std::span<const Flank> flanks) const {
  const Search found = search(flanks);
  double total = log_sum(score_of_leaving(), score_of_ending());
  for (const Candidate& candidate : found.candidates) {
    total = log_sum(total, candidate.score);
  }
  if (found.candidates.empty()) {
    return {unfinished(found, total, flanks)};
  }
  const Candidate best = std::ranges::max(found.candidates, {}, &Candidate::score);
  double of_length = 0;
  double of_flank = 0;
  for (const Candidate& candidate : found.candidates) {
    if (std::abs(candidate.match.edge - best.match.edge) < params::same_length_distance) {
      const double probability = std::exp(candidate.score - total);
      of_length += probability;
      of_flank += candidate.flank == best.flank ? probability : 0;
    }
  }
  const EdgePosition edge = found.aligners[best.flank].edge_of(best.match);
  if (of_length < params::min_spanning_probability ||
      edge.pairs < std::min<std::size_t>(2, flanks[best.flank].sites().size())) {
    return {unfinished(found, total, flanks)};
  }
  Measurement own = measured_to(edge);
  own.evidence = Evidence::spans;
  if (anchor_->side == layout_->outer_side) {
    own.flank = 0;
  } else if (of_flank >= params::min_spanning_probability * of_length) {
    own.flank = best.flank;
  }
  return {std::move(own), best.match.label, edge.missed_near == 0 && !edge.has_near_indel,
          best.match.label <= content_.first_label()};
}

double Crossing::reach_to(const Flank& flank) const {
  return anchor_->labels.tip - flank.sites().front() - anchor_->edge.at - layout_->length;
}

std::vector<Measurement> Crossing::measured_to_labels(const Flank& flank,
                                                      std::size_t end_label) const {
  const std::vector<double>& labels = anchor_->labels.at;
  const std::span first_sites =
      flank.sites().first(unresolved_run(flank.sites(), genome_->resolution()));
  const double variance =
      genome_->rates().label_variance +
      ErrorRates::merged_label_variance(first_sites.back() - first_sites.front());
  const std::size_t end =
      std::min({labels.size(), end_label, content_.first_label() + params::lone_labels});
  std::vector<Measurement> all;
  for (auto label = static_cast<std::uint32_t>(content_.first_label());
       label < end && flank.is_reliable(flank.groups().front()); ++label) {
    Measurement& own = all.emplace_back(
        measured_to({labels[label] - centre_of(first_sites), variance, label, 1, true}));
    own.evidence = Evidence::spans;
  }
  return all;
}

}  // namespace rescaf::repeats
