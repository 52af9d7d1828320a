#include "scaffold/gap_search.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/log_sum.hpp"

namespace rescaf {
namespace {

constexpr std::size_t most_skipped = 2;  // marks, or labels, in a row
// A pairing is given up once it is this far below chance, or below its own peak, as in a chimera.
constexpr double hopeless = -4.5;
constexpr double deepest_fall = 12;
// Labels near a contig's end may be those of its neighbour.
constexpr double shared_end = 1000;
constexpr double most_for_a_void = 3;

/// The reverse of the errors that the contigs showed against the maps.
ErrorModel of_maps(const Guide& guide) {
  const ErrorModel& learnt = guide.rates.model;
  ErrorModel model = learnt;
  model.miss_rate = std::clamp(guide.rates.false_density * guide.spacing, 0.01, 0.5);
  model.false_rate = 1e5 * std::max(learnt.miss_rate, 0.01) / guide.spacing;
  return model;
}

/// Consecutive marks that may give one label.
struct Node {
  /// A step to a later node.
  struct Next {
    std::size_t node;
    double length;
    double precision;  ///< 1 over twice the variance.
    double core;
    double wide;
    double indel;
  };

  std::size_t first;
  std::size_t end;
  double at;
  double log_chance;
  std::vector<Next> next;
};

std::vector<Node> nodes_of(std::span<const double> marks, const Rates& rates) {
  const ErrorModel& model = rates.model;
  const auto blend = [&](std::size_t mark) {
    return blend_chance(marks[mark] - marks[mark - 1], model.resolution);
  };
  std::vector<Node> nodes;
  for (std::size_t first = 0; first < marks.size(); ++first) {
    double sum = 0;
    double log_chance = 0;
    for (std::size_t last = first;
         last < marks.size() && last <= first + 2 && (last == first || blend(last) > 0.01);
         ++last) {
      sum += marks[last];
      log_chance += rates.log_seen + (last > first ? std::log(blend(last)) : 0);
      nodes.push_back(
          {first, last + 1, sum / static_cast<double>(last + 1 - first), log_chance, {}});
    }
  }
  // On real maps, the label of several sites is often nearer to one of them.
  const auto blur = [&](const Node& node) {
    return std::pow((marks[node.end - 1] - marks[node.first]) / 4, 2);
  };
  for (Node& from : nodes) {
    for (std::size_t number = 0; number < nodes.size(); ++number) {
      const Node& to = nodes[number];
      if (to.first < from.end || to.first > from.end + most_skipped) {
        continue;
      }
      const double length = to.at - from.at;
      const double variance = rates.interval_variance(length) + blur(from) + blur(to);
      const double labelled = to.log_chance - (rates.false_density * length) +
                              (to.first == from.end ? std::log1p(-blend(to.first))
                                                    : static_cast<double>(to.first - from.end) *
                                                          std::log(model.miss_rate));
      const double normal = labelled - (0.5 * std::log(2 * std::numbers::pi * variance));
      from.next.push_back({number, length, 0.5 / variance, normal + std::log1p(-model.outlier_rate),
                           normal + std::log(model.outlier_rate / 3),
                           labelled + rates.log_indel - std::log(20'000)});
    }
  }
  return nodes;
}

/// Walks a contig along one strand of a map.
class Walk {
 public:
  struct Fit {
    double score = -std::numeric_limits<double>::infinity();
    double end = 0;
  };

  Walk(std::span<const double> marks, double length, const Rates& rates)
      : marks_(marks),
        length_(length),
        rates_(&rates),
        log_missed_(std::log(rates.model.miss_rate)),
        nodes_(nodes_of(marks, rates)),
        states_(nodes_.size()) {}

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  /// The sum over the pairings that begin with this node on this label.
  Fit from(const Strand& strand, std::size_t first_node, std::size_t first_label) {
    const Node& first = nodes_[first_node];
    // Marks before the map's start cannot be missed.
    const auto overhanging =
        std::ranges::lower_bound(marks_, first.at - strand.at[first_label]) - marks_.begin();
    const std::size_t missed =
        first.first - std::min(first.first, static_cast<std::size_t>(overhanging));
    Fit fit;
    if (missed > most_skipped) {
      return fit;
    }
    states_[first_node].push_back(
        {first_label, first.log_chance + (static_cast<double>(missed) * log_missed_)});
    last_reached_ = first_node;
    double best = fit.score;
    for (std::size_t node = first_node; node <= last_reached_; ++node) {
      for (const State state : states_[node]) {
        step_on(strand, nodes_[node], state);
        const double end = strand.at[state.label] + length_ - nodes_[node].at;
        const auto within =
            std::ranges::lower_bound(marks_, length_ - (end - strand.length)) - marks_.begin();
        const std::size_t left =
            std::max(static_cast<std::size_t>(within), nodes_[node].end) - nodes_[node].end;
        const double score = state.score + (static_cast<double>(left) * log_missed_);
        if (left > most_skipped) {
          continue;
        }
        if (const double whole =
                score + bare_end(strand, state.label, std::min(end, strand.length));
            whole > state.least()) {
          fit = {std::isinf(fit.score) ? whole : log_sum(fit.score, whole),
                 whole > best ? end : fit.end};
          best = std::max(best, whole);
        }
      }
      states_[node].clear();
    }
    if (!std::isinf(fit.score)) {
      fit.score += bare_end(strand, first_label, std::max(strand.at[first_label] - first.at, 0.0)) -
                   std::log(strand.label_density);
    }
    return fit;
  }

 private:
  struct State {
    std::size_t label;
    double score;
    double peak = 0;

    [[nodiscard]] double least() const { return std::max(hopeless, peak - deepest_fall); }
  };

  void step_on(const Strand& strand, const Node& node, State state) {
    const std::size_t end = std::min(state.label + most_skipped + 2, strand.at.size());
    double skipped = state.score;
    for (std::size_t label = state.label + 1; label < end; ++label, skipped += rates_->log_false) {
      const double measured = strand.at[label] - strand.at[state.label];
      const double so_far = skipped + strand.surprise(state.label, label);
      for (const Node::Next& next : node.next) {
        const double error = std::abs(measured - next.length);
        const double misfit = error * error * next.precision;
        const double indel = next.indel - (error * strand.label_density);
        const double score =
            so_far + std::max({next.core - misfit, next.wide - (misfit / 9), indel});
        if (score > state.least()) {
          reach(next.node, {label, score, std::max(state.peak, score)});
        }
      }
    }
  }

  void reach(std::size_t node, State state) {
    const auto known = std::ranges::find(states_[node], state.label, &State::label);
    if (known == states_[node].end()) {
      states_[node].push_back(state);
    } else {
      known->score = log_sum(known->score, state.score);
    }
    last_reached_ = std::max(last_reached_, node);
  }

  /// From a label to the contig's end, the map should have none.
  [[nodiscard]] double bare_end(const Strand& strand, std::size_t label, double end) const {
    const double origin = strand.at[label];
    const double reach = std::max(std::abs(end - origin) - shared_end, 0.0);
    double score = -rates_->false_density * reach;
    for (std::size_t next = label; (next = end > origin ? next + 1 : next - 1) < strand.at.size() &&
                                   std::abs(strand.at[next] - origin) < reach;
         label = next) {
      score += rates_->log_false + std::abs(strand.surprise(label, next));
    }
    return score + std::min(strand.label_density * (reach - std::abs(strand.at[label] - origin)),
                            most_for_a_void);
  }

  std::span<const double> marks_;
  double length_;
  const Rates* rates_;
  double log_missed_;
  std::vector<Node> nodes_;
  std::vector<std::vector<State>> states_;  ///< Per node; empty between walks.
  std::size_t last_reached_ = 0;
};

/// Fits that share most of their bases are one place, whose order among others is the same.
Places gather(std::vector<Footprint> fits) {
  constexpr std::size_t most_places = 16;
  std::ranges::stable_sort(fits, std::greater{}, &Footprint::evidence);
  Places places;
  for (const Footprint& fit : fits) {
    const auto same = std::ranges::find_if(places.best, [&](const Footprint& place) {
      return place.map == fit.map && place.is_reversed == fit.is_reversed &&
             4 * std::abs(place.start - fit.start) < place.length();
    });
    if (same != places.best.end()) {
      same->evidence = log_sum(same->evidence, fit.evidence);
    } else if (places.best.size() < most_places) {
      places.best.push_back(fit);
    } else {
      places.others += std::exp(fit.evidence);
    }
  }
  return places;
}

}  // namespace

GapSearch::GapSearch(const Guide& guide)
    : guide_(&guide), rates_(of_maps(guide)), maps_(guide.maps.size()) {
  for (std::size_t id = 0; id < maps_.size(); ++id) {
    const ReferenceMap& map = guide.maps[id];
    const std::vector<double> labels(map.sites.begin(), map.sites.end());
    ErrorModel model = rates_.model;
    model.scale = guide.stretches[id];
    maps_[id].assign({labels, static_cast<double>(map.length)}, model, guide.spacing);
  }
}

double GapSearch::best_possible(std::span<const double> marks, double length) const {
  const double spacing = guide_->spacing;
  double evidence = std::log(spacing) + (length / spacing);
  for (std::size_t i = 1; i < marks.size(); ++i) {
    const double variance = rates_.interval_variance(marks[i] - marks[i - 1]);
    evidence += std::max(std::log(spacing / std::sqrt(2 * std::numbers::pi * variance)), 0.0);
  }
  return evidence;
}

Places GapSearch::find(std::span<const double> marks, double length,
                       std::span<const FreeStretch> stretches) const {
  Walk walk(marks, length, rates_);
  const double slack = guide_->slack(std::max(marks.front(), length - marks.back()));
  std::vector<Footprint> fits;
  for (const FreeStretch& free : stretches) {
    const double stretch = guide_->stretches[free.map];
    for (int which = 0; which < 2 && free.end - free.start + (2 * most_overlap) > stretch * length;
         ++which) {
      const Strand& strand = maps_[free.map].strand(which);
      const bool is_reversed = maps_[free.map].is_reversed(which);
      const auto turned = [&](double at) { return is_reversed ? strand.length - at : at; };
      const auto [low, high] = std::minmax({turned((free.start - most_overlap) / stretch),
                                            turned((free.end + most_overlap) / stretch)});
      for (std::size_t node = 0; node < walk.nodes().size(); ++node) {
        const Node& first = walk.nodes()[node];
        // Only a contig that hangs over the map's start may begin with a later mark.
        const double last_start =
            first.first <= most_skipped ? high - length : std::min(high - length, 0.0);
        for (auto label = std::ranges::lower_bound(strand.at, low + first.at);
             label != strand.at.end() && *label - first.at <= last_start; ++label) {
          const Walk::Fit fit =
              walk.from(strand, node, static_cast<std::size_t>(label - strand.at.begin()));
          if (fit.score > -std::log(strand.label_density) + hopeless) {
            const auto [start, end] = std::minmax({turned(*label - first.at), turned(fit.end)});
            fits.push_back(
                {free.map, is_reversed, stretch * start, stretch * end, slack, fit.score, 0});
          }
        }
      }
    }
  }
  return gather(std::move(fits));
}

}  // namespace rescaf
