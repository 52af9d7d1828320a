#include "repeats/flanks/flank_aligner.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "repeats/flanks/parameters.hpp"

namespace rescaf::repeats {

/// The molecule ends here, or the flank does, or the molecule leaves it.
double FlankAligner::score_of_end(std::size_t label, const SiteGroup& group) const {
  const std::span sites = flank_->sites();
  const std::vector<double>& labels = labels_->at;
  if (flank_->is_endless()) {
    return 0;
  }
  const double reach =
      std::min(labels_->tip - labels[label] - params::tip_margin, sites.back() - group.at);
  // The sites and labels that follow are charged in full, so only the way to the first can gain.
  const double to_site = group.end < sites.size() ? sites[group.end] - group.at : 0;
  double score = unpaired_.of(std::clamp(reach, 0.0, to_site), 0);
  for (std::size_t site = group.end;
       site < sites.size() && sites[site] - group.at <= reach && score > leaving_score_; ++site) {
    score += unpaired_.per_missed_site;
  }
  for (std::size_t next = label + 1;
       next < labels.size() && labels[next] - labels[label] < reach && score > leaving_score_;
       ++next) {
    score += unpaired_.per_label;
  }
  return std::max(score, leaving_score_);
}

FlankAligner::Cell FlankAligner::best_from(std::size_t label, std::size_t group) const {
  const std::vector<double>& labels = labels_->at;
  const std::span steps = flank_->steps_from(group);
  Cell best{static_cast<float>(score_of_end(label, flank_->groups()[group]))};
  const std::size_t end = std::min(labels.size(), label + params::max_false_labels + 2);
  for (std::size_t next = label + 1; next < end; ++next) {
    const double measured = labels[next] - labels[label];
    const double skipped = unpaired_.of(0, next - label - 1);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Flank::Step& step = steps[i];
      const double error = measured - step.length;
      if (error < -params::max_flank_indel) {
        break;
      }
      if (error > params::max_flank_indel) {
        continue;
      }
      const double fit = step.error.fit(error);
      const auto score = static_cast<float>(cells_[index(next, step.to)].score + step.score +
                                            skipped + std::max(fit, indel_score_) +
                                            unpaired_.of(std::min(measured, step.length), 0));
      if (score > best.score) {
        best = {score, static_cast<std::uint16_t>(i), static_cast<std::uint8_t>(next - label),
                indel_score_ > fit};
      }
    }
  }
  return best;
}

FlankAligner::FlankAligner(const Flank& flank, const DirectedLabels& labels,
                           std::size_t first_label, std::optional<double> edge, double tolerance,
                           const call::Genome& genome)
    : flank_(&flank),
      labels_(&labels),
      rates_(&genome.rates()),
      unpaired_(genome),
      indel_score_(std::log(rates_->indel_density(params::usual_flank_indel))),
      leaving_score_(std::log(params::leaving_probability)),
      first_label_(std::min(first_label, labels.at.size())),
      cells_((labels.at.size() - first_label_) * flank.groups().size()) {
  const std::span groups = flank.groups();
  for (std::size_t label = labels.at.size(); label-- > first_label_;) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const SiteGroup& sites = groups[group];
      const double own_edge = labels.at[label] - sites.at;
      const double offset = std::abs(own_edge - edge.value_or(own_edge));
      if (offset > tolerance + params::max_flank_indel) {
        continue;
      }
      const Cell& cell = cells_[index(label, group)] = best_from(label, group);
      if (sites.first <= params::max_missed_sites && offset <= tolerance) {
        matches_.push_back(
            {static_cast<std::uint32_t>(label), static_cast<std::uint32_t>(group),
             cell.score + std::log(sites.chance) + (sites.first * unpaired_.per_missed_site),
             own_edge});
      }
    }
  }
}

std::vector<FlankPair> FlankAligner::pairs_of(const FlankMatch& match) const {
  std::vector<FlankPair> pairs;
  for (FlankPair pair{match.label, match.group, flank_->groups()[match.group].at, 0, false};;) {
    const Cell& cell = cells_[index(pair.label, pair.group)];
    pair.score = cell.score;
    pairs.push_back(pair);
    if (cell.labels_on == 0) {
      return pairs;
    }
    const Flank::Step& step = flank_->steps_from(pair.group)[cell.step];
    pair = {pair.label + cell.labels_on, step.to, pair.at + step.length, 0, cell.is_indel};
  }
}

EdgePosition FlankAligner::edge_of(const FlankMatch& match) const {
  const std::vector<FlankPair> all = pairs_of(match);
  const std::span groups = flank_->groups();
  std::span<const FlankPair> pairs(all.begin(),
                                   std::ranges::find(all, true, &FlankPair::follows_indel));
  while (pairs.size() > 1 && !flank_->is_reliable(groups[pairs.front().group])) {
    pairs = pairs.subspan(1);
  }
  pairs = pairs.first(std::min(pairs.size(), params::positioning_pairs));

  EdgePosition edge{0, 0, pairs.front().label, all.size(),
                    flank_->is_innermost(groups[pairs.front().group])};
  const std::span sites = flank_->sites();
  for (std::uint32_t site = 0; site < std::min(groups[all.back().group].first, params::near_sites);
       ++site) {
    // A site that close to a paired one may be part of its label.
    const bool is_seen = std::ranges::any_of(all, [&](const FlankPair& pair) {
      const SiteGroup& group = groups[pair.group];
      return sites[site] > sites[group.first] - rates_->model.resolution &&
             sites[site] < sites[group.end - 1] + rates_->model.resolution;
    });
    edge.missed_near += is_seen ? 0 : 1;
  }
  edge.has_near_indel = std::ranges::any_of(all, [&](const FlankPair& pair) {
    return pair.follows_indel && groups[pair.group].first <= params::near_sites;
  });
  // A Kalman filter that runs towards the array.
  for (const FlankPair* outer = nullptr; const FlankPair& pair : std::views::reverse(pairs)) {
    const double own_variance = groups[pair.group].variance;
    const double prior =
        outer == nullptr ? 0 : edge.variance + rates_->drift_variance(outer->at - pair.at);
    const double gain = outer == nullptr ? 1 : prior / (prior + own_variance);
    edge.at += gain * (labels_->at[pair.label] - pair.at - edge.at);
    edge.variance = gain * own_variance;
    outer = &pair;
  }
  return edge;
}

std::optional<PlacedFlank> place_flank(const Flank& flank, const DirectedLabels& labels,
                                       double edge, double tolerance, const call::Genome& genome) {
  const auto label_from = [&](double at) {
    return static_cast<std::size_t>(std::ranges::lower_bound(labels.at, at) - labels.at.begin());
  };
  const FlankAligner aligner(flank, labels, label_from(edge - tolerance), edge, tolerance, genome);
  const UnpairedScores unpaired(genome);
  const auto score_of = [&](const FlankMatch& match) {
    const std::size_t first = std::min<std::size_t>(label_from(match.edge), match.label);
    return match.score + unpaired.of(0, match.label - first) +
           unpaired.of(labels.at[match.label] - match.edge, 0);
  };
  if (aligner.matches().empty()) {
    return std::nullopt;
  }
  const FlankMatch best = std::ranges::max(aligner.matches(), {}, score_of);
  return PlacedFlank{score_of(best), aligner.edge_of(best)};
}

}  // namespace rescaf::repeats
