#include "scaffold/gap_fill/contig_walk.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "scaffold/gap_fill/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {

double ContigWalk::WalkState::least() const {
  return std::max(params::hopeless_score, peak - params::max_walk_score_drop);
}

ContigWalk::ContigWalk(std::span<const double> resolved_sites, double length,
                       const ErrorRates& rates, double spacing)
    : resolved_sites_(resolved_sites),
      length_(length),
      rates_(&rates),
      spacing_(spacing),
      log_missed_(rates.log_miss_rate),
      log_likeliest_indel_(std::log(rates.indel_density(0))) {
  for (std::size_t first = 0; first < resolved_sites.size(); ++first) {
    double sum = 0;
    double log_chance = 0;
    for (std::size_t last = first;
         last < resolved_sites.size() && last <= first + params::max_merged_after &&
         (last == first || merge(last) > params::min_walk_merge_probability);
         ++last) {
      sum += resolved_sites[last];
      log_chance += rates.log_seen + (last > first ? std::log(merge(last)) : 0);
      const double at = sum / static_cast<double>(last + 1 - first);
      nodes_.push_back(
          {first, last + 1, at, log_chance, unlabelled_end_score((length - at) / spacing), {}});
    }
  }
  connect_nodes();
  states_.resize(nodes_.size());
}

/// The probability that a site gives one label together with the site before it.
double ContigWalk::merge(std::size_t site) const {
  return merge_probability(resolved_sites_[site] - resolved_sites_[site - 1],
                           rates_->model.resolution);
}

void ContigWalk::connect_nodes() {
  const auto blur = [&](const Node& node) {
    return ErrorRates::merged_label_variance(resolved_sites_[node.end - 1] -
                                             resolved_sites_[node.first]);
  };
  for (Node& from : std::views::reverse(nodes_)) {
    for (std::size_t number = 0; number < nodes_.size(); ++number) {
      const Node& to = nodes_[number];
      if (to.first < from.end || to.first > from.end + params::max_skipped) {
        continue;
      }
      const double length = to.at - from.at;
      const double variance = rates_->interval_variance(length) + blur(from) + blur(to);
      const double between = to.first == from.end
                                 ? std::log1p(-merge(to.first))
                                 : static_cast<double>(to.first - from.end) * log_missed_;
      const double labelled = to.log_chance + between + rates_->log_no_false_label(length);
      const IntervalScore error(variance, rates_->model.outlier_rate);
      const double perfect_score = labelled + error.core + std::log(spacing_) + (length / spacing_);
      from.next.push_back({number, length, labelled, perfect_score, error});
      from.best_rest = std::max(from.best_rest, perfect_score + to.best_rest);
    }
  }
}

double ContigWalk::best_possible() const {
  double best = nothing;
  for (const Node& node : nodes_) {
    best = node.first == 0
               ? std::max(best, node.log_chance + unlabelled_end_score(node.at / spacing_) +
                                    node.best_rest)
               : best;
  }
  return best;
}

ContigWalk::WalkScore ContigWalk::from(const QueryStrand& strand, std::size_t first_node,
                                       std::size_t first_label, double wanted) {
  const Node& first = nodes_[first_node];
  const double start = strand.at[first_label] - first.at;
  // Sites beyond the map's ends cannot be missed.
  std::size_t missed = 0;
  while (missed < first.first && start + resolved_sites_[first.first - 1 - missed] >= 0) {
    ++missed;
  }
  const double score = first.log_chance + (static_cast<double>(missed) * log_missed_) +
                       unlabelled_end(strand, first_label, std::max(start, 0.0));
  WalkScore sum;
  if (score < std::max(params::hopeless_score, wanted - first.best_rest)) {
    return sum;
  }
  states_[first_node].push_back({first_label, score});
  last_reached_ = first_node;
  double best = nothing;
  for (std::size_t node = first_node; node <= last_reached_; ++node) {
    for (const WalkState state : states_[node]) {
      step_on(strand, nodes_[node], state, wanted);
      if (const WalkScore fit = finish(strand, nodes_[node], state); fit.score > state.least()) {
        sum = {log_sum(sum.score, fit.score), fit.score > best ? fit.end : sum.end};
        best = std::max(best, fit.score);
      }
    }
    states_[node].clear();
  }
  return sum;
}

void ContigWalk::step_on(const QueryStrand& strand, const Node& node, WalkState state,
                         double wanted) {
  const std::size_t end = std::min(state.label + params::max_skipped + 2, strand.at.size());
  double skipped = state.score;
  for (std::size_t label = state.label + 1; label < end; ++label, skipped += rates_->log_false) {
    const double measured = strand.at[label] - strand.at[state.label];
    const double so_far = skipped + strand.background_cost(state.label, label);
    for (const Node::Next& next : node.next) {
      const double error = std::abs(measured - next.length);
      const double least = std::max(state.least(), wanted - nodes_[next.node].best_rest);
      double score = so_far + next.labelled + next.error.fit(error);
      // An indel gets no credit for the labels that it lacks. The bound spares most logarithms.
      if (const double without_labels = so_far + next.labelled - (error * strand.label_density);
          without_labels + log_likeliest_indel_ > std::max(least, score)) {
        score = std::max(score, without_labels + std::log(rates_->indel_density(error)));
      }
      if (score > least) {
        reach(next.node, {label, score, std::max(state.peak, score)});
      }
    }
  }
}

void ContigWalk::reach(std::size_t node, WalkState state) {
  const auto known = std::ranges::find(states_[node], state.label, &WalkState::label);
  if (known == states_[node].end()) {
    states_[node].push_back(state);
  } else {
    known->score = log_sum(known->score, state.score);
  }
  last_reached_ = std::max(last_reached_, node);
}

/// The fit in which this node is the last with a label.
ContigWalk::WalkScore ContigWalk::finish(const QueryStrand& strand, const Node& node,
                                         WalkState state) const {
  const double start = strand.at[state.label] - node.at;
  double score = state.score;
  for (std::size_t site = node.end;
       site < resolved_sites_.size() && start + resolved_sites_[site] <= strand.length; ++site) {
    if (site == node.end + params::max_skipped) {
      return {};
    }
    score += log_missed_;
  }
  return {score + unlabelled_end(strand, state.label, std::min(start + length_, strand.length)),
          start + length_};
}

/// From a label to the contig's end, the map should have none.
double ContigWalk::unlabelled_end(const QueryStrand& strand, std::size_t label, double end) const {
  const double origin = strand.at[label];
  const double reach = std::max(std::abs(end - origin) - params::shared_end, 0.0);
  double score = rates_->log_no_false_label(reach, 1);
  for (std::size_t next = label; (next = end > origin ? next + 1 : next - 1) < strand.at.size() &&
                                 std::abs(strand.at[next] - origin) < reach;
       label = next) {
    score += rates_->log_false + std::abs(strand.background_cost(label, next));
  }

  return score +
         unlabelled_end_score(strand.label_density * (reach - std::abs(strand.at[label] - origin)));
}

}  // namespace rescaf
