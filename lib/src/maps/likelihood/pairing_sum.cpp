#include "maps/likelihood/pairing_sum.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "maps/likelihood/parameters.hpp"

namespace rescaf {
namespace {

/// Weights stay within these, far from the limits of a double.
constexpr double min_weight = 1e-150;
constexpr double largest_exponent = 300;
constexpr double largest_product = 1e20;

}  // namespace

/// The groups between two positions, as far as they are among the nearest to `middle`.
GroupRange PairingSum::groups_between(double low, double middle, double high) const {
  const auto count = static_cast<std::uint32_t>(groups_.size());
  GroupRange near{guided_group_, 0};
  while (near.first < count && groups_[near.first].at <= low) {
    ++near.first;
  }
  while (near.first > 0 && groups_[near.first - 1].at > low) {
    --near.first;
  }
  for (near.end = near.first; near.end < count && groups_[near.end].at < high;) {
    ++near.end;
  }
  constexpr auto per_side = static_cast<std::uint32_t>(params::max_groups_per_label / 2);
  if (near.end - near.first <= per_side) {
    return near;
  }
  const auto centre = static_cast<std::uint32_t>(
      std::ranges::lower_bound(groups_.begin() + near.first, groups_.begin() + near.end, middle, {},
                               &SiteGroup::at) -
      groups_.begin());
  return {std::max(near.first + per_side, centre) - per_side,
          std::min(near.end, centre + per_side)};
}

PairingSum::MergedPaths& PairingSum::merged_on(std::uint32_t group, std::uint32_t label) {
  const auto known = std::ranges::find(merged_paths_, group, &MergedPaths::group);
  return known != merged_paths_.end()
             ? *known
             : merged_paths_.emplace_back(KalmanMixture(task_->strand->at[label]), group, none, 0,
                                          0);
}

void PairingSum::start_paths(std::uint32_t label, GroupRange guided) {
  const KalmanState unknown = initial_state(task_->stretch, rates_->model);
  const double doubt = label > task_->guide.front().label ? 1 / end_pair_factor_ : 1;
  for (std::uint32_t group = guided.first; group < guided.end; ++group) {
    const double weight = random_weight_ * groups_[group].chance *
                          end_chance(*task_, *rates_, {label, groups_[group], false});
    MergedPaths& merged = merged_on(group, label);
    merged.states.add(weight, unknown.restarted(task_->strand->at[label], groups_[group].variance));
    if (weight * doubt > merged.before_weight) {
      merged.before = none;
      merged.before_weight = weight * doubt;
    }
  }
}

/// Carries the paths over the interval before a label, and copies them into blocks. Returns the
/// groups that any of them can reach.
GroupRange PairingSum::load_paths(std::uint32_t label, double log_gain) {
  const std::vector<double>& labels = task_->strand->at;
  const double gain = std::exp(std::max(log_gain, -largest_exponent));
  const std::size_t blocks = (paths_.size() + path_lanes - 1) / path_lanes;
  blocks_.resize(std::max(blocks_.size(), blocks));
  blocks_[blocks - 1].weight = {};
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -lowest;
  double best_weight = 0;
  double best_at = 0;
  for (std::size_t i = 0; i < paths_.size(); ++i) {
    Path& path = paths_[i];
    path.weight *= gain;
    path.log_skipped += log_gain;
    const KalmanState& state = path.state;
    const double distance = labels[label] - state.at;
    const double variance =
        ErrorRates::outlier_variance(rates_->drift_variance(std::abs(distance)) +
                                     step_rates_.two_label_variance) +
        (squared(distance) * state.stretch_variance);
    const double at = groups_[path.group].at + (distance / state.stretch);
    const double reach =
        std::max(params::min_reach, params::reach_deviations * std::sqrt(variance));
    PathBlock& block = blocks_[i / path_lanes];
    const std::size_t lane = i % path_lanes;
    block.weight[lane] = path.weight;
    block.at[lane] = -distance;
    block.stretch[lane] = state.stretch;
    block.at_variance[lane] = state.at_variance;
    block.covariance[lane] = state.covariance;
    block.stretch_variance[lane] = state.stretch_variance;
    block.group_at[lane] = groups_[path.group].at;
    block.next_site[lane] = groups_[path.group].end;
    block.measured[lane] = labels[label] - labels[pairs_[path.pair].label];
    block.log_refund[lane] = log_spacing_ - path.log_skipped;
    block.low[lane] = at - reach;
    block.high[lane] = at + reach;
    block.is_anchored[lane] = path.is_anchored ? 1 : 0;
    lowest = std::min(lowest, at - reach);
    highest = std::max(highest, at + reach);
    best_at = path.weight > best_weight ? at : best_at;
    best_weight = std::max(best_weight, path.weight);
  }
  min_path_weight_ = std::max(min_weight, beam_ratio_ * best_weight * rates_->false_density);
  return groups_between(lowest, best_at, highest);
}

void PairingSum::merge_steps(const StepSums& sums, double weight, std::uint32_t label) {
  std::size_t lane = 0;
  for (std::size_t other = 1; other < path_lanes; ++other) {
    lane = sums.best_weight[other] > sums.best_weight[lane] ? other : lane;
  }
  const Path& before =
      paths_[(static_cast<std::size_t>(sums.best_block[lane]) * path_lanes) + lane];
  const KalmanState moments{sum_of(sums.at), sum_of(sums.stretch), sum_of(sums.at_variance),
                            sum_of(sums.covariance), sum_of(sums.stretch_variance)};
  merged_paths_.push_back(
      {KalmanMixture(task_->strand->at[label], weight, moments), sums.group, before.pair,
       sums.best_weight[lane],
       static_cast<float>(std::min(sums.best_misfit[lane], params::max_misfit))});
}

/// Pairs a label with each group near a path. The guide is followed at almost any cost, so that a
/// large indel can be crossed.
void PairingSum::extend_paths(std::uint32_t label, GroupRange anchored) {
  const QueryStrand& strand = *task_->strand;
  GroupRange tried =
      load_paths(label, strand.background_cost(label - 1, label) +
                            rates_->log_no_false_label(strand.at[label] - strand.at[label - 1]));
  if (anchored.first < anchored.end) {
    tried = {std::min(tried.first, anchored.first), std::max(tried.end, anchored.end)};
  }
  step_sums_.resize(std::max<std::size_t>(step_sums_.size(), tried.end - tried.first));
  const std::span blocks(blocks_.data(), (paths_.size() + path_lanes - 1) / path_lanes);
  const std::span reached(step_sums_.data(), step_paths({blocks, groups_, tried, anchored},
                                                        step_rates_, step_sums_.data()));
  for (const StepSums& sums : reached) {
    min_path_weight_ = std::max(min_path_weight_, beam_ratio_ * sum_of(sums.weight));
  }
  for (const StepSums& sums : reached) {
    const double weight = sum_of(sums.weight);
    if (weight >= (anchored.holds(sums.group) ? min_weight : min_path_weight_)) {
      merge_steps(sums, weight, label);
    }
  }
}

void PairingSum::end_path(const Path& path, std::uint32_t label) {
  const OuterPair last{label, groups_[path.group], true};
  const double weight =
      path.weight * (must_be_clipped(*task_, last) ? clip_ : end_chance(*task_, *rates_, last));
  ended_.add(weight,
             {.stretch = path.state.stretch, .stretch_variance = path.state.stretch_variance});
  const double favoured = weight * (label < task_->guide.back().label ? 1 : end_pair_factor_);
  if (favoured > best_end_weight_) {
    best_end_weight_ = favoured;
    best_end_ = path.pair;
  }
}

/// Turns the merged paths into the paths for the next label. Those at a pair of the guide become
/// the anchored ones.
void PairingSum::keep_merged_paths(std::uint32_t label, GroupRange anchored) {
  double best = 0;
  double best_anchored = 0;
  for (const MergedPaths& merged : merged_paths_) {
    best = std::max(best, merged.states.weight());
    best_anchored =
        std::max(best_anchored, anchored.holds(merged.group) ? merged.states.weight() : 0);
  }
  for (Path& path : paths_) {
    path.weight *= rates_->false_density;
    path.log_skipped += rates_->log_false;
    path.is_anchored = path.is_anchored && best_anchored <= min_weight;
    best = std::max(best, path.weight);
  }
  min_path_weight_ = std::max(best * beam_ratio_, min_weight);
  for (const MergedPaths& merged : merged_paths_) {
    const double weight = merged.states.weight();
    const bool is_anchored =
        anchored.holds(merged.group) && weight > std::max(best_anchored * beam_ratio_, min_weight);
    if (weight >= min_path_weight_ || is_anchored) {
      paths_.push_back({merged.states.mean(), weight, 0, static_cast<std::uint32_t>(pairs_.size()),
                        merged.group, is_anchored});
      pairs_.push_back({label, merged.group, merged.before, merged.misfit});
      end_path(paths_.back(), label);
    }
  }
}

void PairingSum::drop_unlikely_paths() {
  const auto drop = [&] {
    std::erase_if(paths_, [&](const Path& path) {
      return path.weight < min_path_weight_ && !path.is_anchored;
    });
  };
  drop();
  if (paths_.size() > params::max_paths) {
    std::ranges::stable_sort(paths_, std::greater{}, &Path::weight);
    min_path_weight_ = std::max(min_path_weight_, paths_[params::max_paths - 1].weight);
    drop();
  }
}

void PairingSum::take_label(std::uint32_t label) {
  const QueryStrand& strand = *task_->strand;
  const std::span guide = task_->guide;
  while (anchor_ + 1 < guide.size() && guide[anchor_].label < label) {
    ++anchor_;
  }
  const double from_anchor = strand.at[label] - strand.at[guide[anchor_].label];
  const double at = guide[anchor_].at + (from_anchor / task_->stretch);
  const double reach = params::guide_reach + (params::guide_drift * std::abs(from_anchor));
  const GroupRange guided = groups_between(at - reach, at, at + reach);
  guided_group_ = guided.first;
  const GroupRange anchored = guide[anchor_].label == label ? guided : GroupRange{};

  merged_paths_.clear();
  min_path_weight_ = min_weight;
  if (!paths_.empty()) {
    extend_paths(label, anchored);
  }
  // A path that starts here gains at most the score of an unlabelled end.
  if (random_weight_ * max_end_gain_ > min_path_weight_) {
    start_paths(label, guided);
  }
  keep_merged_paths(label, anchored);
  drop_unlikely_paths();
}

void PairingSum::begin(const AlignmentTask& task, const ErrorRates& rates) {
  task_ = &task;
  rates_ = &rates;
  clip_ = rates.clip_chance(task.range.size(), task.strand->size());
  log_spacing_ = -std::log(task.strand->label_density);
  step_rates_ = StepRates(rates);
  list_site_groups(task.sites, rates, groups_);
  paths_.clear();
  pairs_.clear();
  random_weight_ = 1 / clip_;
  ended_ = KalmanMixture();
  best_end_weight_ = 0;
  best_end_ = none;
  anchor_ = 0;
  guided_group_ = 0;
}

void PairingSum::trace(Likelihood& result) const {
  result.pairs.reserve(result.profile.so_far.size());
  for (std::uint32_t number = best_end_; number != none; number = pairs_[number].before) {
    const TracebackEntry& pair = pairs_[number];
    result.pairs.push_back({pair.label, groups_[pair.group].at});
    if (pair.before != none) {
      result.misfit += pair.misfit;
      result.missed_sites += groups_[pair.group].first - groups_[pairs_[pair.before].group].end;
    }
  }
  std::ranges::reverse(result.pairs);
}

LabelRange PairingSum::scored_labels() const {
  constexpr std::uint32_t beyond = params::labels_beyond_guide;
  return {std::max(task_->guide.front().label, task_->range.first + beyond) - beyond,
          std::min(task_->guide.back().label + 1 + beyond, task_->range.end)};
}

/// Divides all weights by their total, and returns what they were.
PairingSum::Totals PairingSum::normalise() {
  double open = (random_weight_ * clip_) + min_weight;
  for (const Path& path : paths_) {
    open += path.weight;
  }
  const double total = open + ended_.weight();
  const double share = 1 / total;
  for (Path& path : paths_) {
    path.weight *= share;
  }
  ended_.scale(share);
  best_end_weight_ *= share;
  random_weight_ = random_weight_ > min_weight ? random_weight_ * share : 0;
  return {open, total};
}

/// The score, given the log of all that the weights were divided by.
double PairingSum::final_score(double log_total) const {
  const double score = log_total + std::log(std::max(ended_.weight(), min_weight));
  return ended_.weight() > min_weight
             ? score + log_stretch_factor(ended_.mean(), task_->stretch, rates_->model)
             : score;
}

Likelihood PairingSum::run(const AlignmentTask& task, const ErrorRates& rates) {
  begin(task, rates);
  const auto [first, end] = scored_labels();
  double log_total = std::log(clip_);
  Likelihood result{.pairs = {}, .profile = {first, {}}, .unclipped = {first, {}}};
  for (ScoreProfile* profile : {&result.profile, &result.unclipped}) {
    profile->so_far.reserve(end - first + 1);
    profile->so_far.push_back(log_total);
  }
  for (std::uint32_t label = first; label < end; ++label) {
    take_label(label);
    const Totals totals = normalise();
    result.unclipped.so_far.push_back(log_total + std::log(totals.open));
    result.profile.so_far.push_back(log_total += std::log(totals.all));
  }
  result.profile.so_far.back() = result.score = final_score(log_total);
  if (ended_.weight() > min_weight) {
    result.stretch =
        std::clamp(ended_.mean().stretch, 1 / params::max_stretch, params::max_stretch);
  }
  trace(result);
  return result;
}

double PairingSum::score(const AlignmentTask& task, const ErrorRates& rates) {
  begin(task, rates);
  const auto [first, end] = scored_labels();
  double log_total = 0;
  double product = clip_;
  for (std::uint32_t label = first; label < end; ++label) {
    take_label(label);
    product *= normalise().all;
    // Logarithms are slow, so one is taken only when the product strays far from 1.
    if (product > largest_product || product < 1 / largest_product) {
      log_total += std::log(std::exchange(product, 1));
    }
  }
  return final_score(log_total + std::log(product));
}

}  // namespace rescaf
