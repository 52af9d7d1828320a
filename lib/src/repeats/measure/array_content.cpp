#include "repeats/measure/array_content.hpp"

#include <algorithm>
#include <cmath>

#include "repeats/measure/parameters.hpp"

namespace rescaf::repeats {

ArrayContent::ArrayContent(const FlankAnchor& anchor, const LocusLayout& layout,
                           const call::Genome& genome)
    : anchor_(&anchor),
      rates_(&genome.rates()),
      unpaired_(genome),
      is_known_(layout.is_unlabelled || layout.sides.at(anchor.side).units),
      first_label_(std::max<std::size_t>(
          anchor.edge.label + 1,
          static_cast<std::size_t>(std::ranges::lower_bound(anchor.labels.at, anchor.edge.at) -
                                   anchor.labels.at.begin()))) {
  if (const std::optional<Flank>& units = layout.sides.at(anchor.side).units) {
    align_units(*units, genome);
  }
  const std::vector<double>& labels = anchor.labels.at;
  end_label_ = first_label_;
  for (std::size_t label = first_label_; label <= labels.size(); ++label) {
    const auto score = [&](std::size_t own) { return score_to(own, position_of(own)); };
    if (is_known_ ? score(label) > score(end_label_)
                  : position_of(end_label_) < anchor.edge.at + layout.length) {
      end_label_ = label;
    }
  }
}

double ArrayContent::position_of(std::size_t label) const {
  const DirectedLabels& labels = anchor_->labels;
  return label < labels.at.size() ? labels.at[label] : labels.tip;
}

void ArrayContent::align_units(const Flank& units, const call::Genome& genome) {
  const double unit = units.steps_from(units.sites().size() - 1).front().length +
                      units.sites().back() - units.sites().front();
  sites_per_base_ = static_cast<double>(units.sites().size()) / unit;
  const FlankAligner aligner(units, anchor_->labels, first_label_, std::nullopt, 0, genome);
  double best = 0;
  std::vector<FlankPair> pairs;
  for (const FlankMatch& match : aligner.matches()) {
    if (match.label >= first_label_ + params::first_unit_labels) {
      continue;
    }
    // The array may begin with a part of a unit, so its first label earns nothing.
    const double before = score_to(match.label, position_of(match.label) - (1 / sites_per_base_));
    if (const double score = before + match.score; pairs.empty() || score > best) {
      best = score;
      pairs = aligner.pairs_of(match);
      const double all = before + pairs.front().score;
      std::ranges::for_each(pairs, [&](FlankPair& pair) { pair.score = all - pair.score; });
    }
  }
  pairs_ = std::move(pairs);
}

double ArrayContent::score_to(std::size_t label, double edge) const {
  if (!is_known_) {
    return 0;
  }
  const auto next = std::ranges::lower_bound(pairs_, label, {}, &FlankPair::label);
  const bool has_pair = next != pairs_.begin();
  const double from = has_pair ? position_of(next[-1].label) : anchor_->edge.at;
  const std::size_t first = has_pair ? next[-1].label + 1 : first_label_;
  const double missed = std::floor(std::max(edge - from, 0.0) * sites_per_base_);
  const double score = (has_pair ? next[-1].score : 0) + (missed * unpaired_.per_missed_site) +
                       unpaired_.of(position_of(label) - from, label - std::min(first, label));
  return std::max(score, std::log(params::other_content_probability));
}

ArrayContent::CountedUnits ArrayContent::units_before(std::size_t label) const {
  CountedUnits units;
  std::size_t uncounted = anchor_->edge.label;
  const auto add_drift_to = [&](std::size_t end) {
    for (; uncounted < end; ++uncounted) {
      units.drift_variance +=
          rates_->drift_variance(position_of(uncounted + 1) - position_of(uncounted));
    }
  };
  for (std::size_t i = 1; i < pairs_.size() && pairs_[i].label < label; ++i) {
    const auto& [from, to] = std::tie(pairs_[i - 1], pairs_[i]);
    if (!to.follows_indel) {
      units.label_variance += uncounted < from.label ? 2 * rates_->label_variance : 0;
      add_drift_to(from.label);
      uncounted = to.label;
      units.measured += position_of(to.label) - position_of(from.label);
      units.length += to.at - from.at;
    }
  }
  add_drift_to(std::min(label, anchor_->labels.at.size()));
  return units;
}

}  // namespace rescaf::repeats
