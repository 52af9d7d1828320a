#include "maps/likelihood/pairing_sum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

#include "maps/likelihood/parameters.hpp"

namespace rescaf {
namespace {

/// Weights stay within these, far from the limits of a double.
constexpr double min_weight = 1e-150;
constexpr double largest_exponent = 300;

constexpr double normal_peak = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

/// A normal distribution of a label's error, evaluated at one error.
class NormalError {
 public:
  NormalError(double error, double variance)
      : precision_(1 / variance), exponent_(0.5 * error * error * precision_) {}

  /// The density times `weight`. If that is surely below `least`, it returns 0 and saves a square
  /// root and an exponential.
  [[nodiscard]] double density(double weight, double least) const {
    const double below_exp = squared(squared(1 + (exponent_ / 4)));
    return squared(weight * normal_peak) * precision_ <= squared(least * below_exp)
               ? 0
               : weight * normal_peak * std::sqrt(precision_) * std::exp(-exponent_);
  }

 private:
  double precision_;
  double exponent_;
};

}  // namespace

double PairingSum::missed_chance(std::uint32_t sites) const {
  return missed_[std::min<std::size_t>(sites, missed_.size() - 1)];
}

/// The groups within `reach` of a position. The search starts at `from`, which should be close.
PairingSum::GroupRange PairingSum::groups_near(double at, double reach, std::uint32_t from) const {
  const auto count = static_cast<std::uint32_t>(groups_.size());
  while (from > 0 && groups_[from - 1].at >= at) {
    --from;
  }
  while (from < count && groups_[from].at < at) {
    ++from;
  }
  constexpr std::size_t per_side = params::max_groups_per_label / 2;
  GroupRange near{from, from};
  while (near.first > 0 && from - near.first < per_side &&
         groups_[near.first - 1].at > at - reach) {
    --near.first;
  }
  while (near.end < count && near.end - from < per_side && groups_[near.end].at < at + reach) {
    ++near.end;
  }
  return near;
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

/// The labels within an insertion are not false, and the sites within a deletion are not missed.
/// This factor gives back what a path has paid for them. A small indel holds neither.
double PairingSum::indel_refund(const Path& path, double measured, double size,
                                std::uint32_t missed_sites) const {
  const double contained = std::abs(size) - params::min_reach;
  if (contained <= 0) {
    return 1;
  }
  const double log_refund =
      size > 0 ? std::min(contained / measured, 1.0) * (log_spacing_ - path.log_skipped)
               : -contained / (measured - size) * std::log(missed_chance(missed_sites));
  return std::exp(std::min(log_refund, largest_exponent));
}

/// Extends a path by one pair, over an interval that is usual, is an outlier or holds an indel.
/// Returns the weight that this adds, or 0 if that is below `least`.
double PairingSum::step(const Path& path, std::uint32_t label, std::uint32_t group, double least) {
  const SiteGroup& from = groups_[path.group];
  const SiteGroup& to = groups_[group];
  if (to.first < from.end) {
    return 0;
  }
  const ErrorModel& model = rates_->model;
  const double seen = task_->strand->at[label];
  const double length = to.at - from.at;
  const double drift = rates_->drift_variance(length);
  const KalmanState usual = path.state.advanced(length, drift);
  const double error = seen - usual.at;
  const double own_variance = drift + (2 * rates_->label_variance);
  const double extra = ErrorRates::outlier_variance(own_variance) - own_variance;
  const double variance = usual.at_variance + to.variance;

  const double weight = path.weight * to.chance * missed_chance(to.first - from.end);
  const double regular = weight * (1 - model.indel_rate);
  const double usual_weight =
      NormalError(error, variance).density(regular * (1 - model.outlier_rate), least);
  const double outlier_weight =
      NormalError(error, variance + extra).density(regular * model.outlier_rate, least);
  const double indel_weight = weight * rates_->indel_density(error) *
                              indel_refund(path, seen - task_->strand->at[pairs_[path.pair].label],
                                           error, to.first - from.end);
  const double sum = usual_weight + outlier_weight + indel_weight;
  if (sum <= least) {
    return 0;
  }
  MergedPaths& merged = merged_on(group, label);
  if (usual_weight > 0) {
    merged.states.add(usual_weight, usual.observed(seen, to.variance));
  }
  if (outlier_weight > 0) {
    KalmanState outlier = usual;
    outlier.at_variance += params::lasting_outlier_fraction * extra;
    merged.states.add(
        outlier_weight,
        outlier.observed(seen, to.variance + ((1 - params::lasting_outlier_fraction) * extra)));
  }
  merged.states.add(indel_weight, usual.restarted(seen, to.variance));
  min_path_weight_ = std::max(min_path_weight_, beam_ratio_ * merged.states.weight());
  if (sum > merged.before_weight) {
    merged.before = path.pair;
    merged.before_weight = sum;
    merged.misfit = static_cast<float>(std::min(squared(error) / variance, params::max_misfit));
  }
  return sum;
}

void PairingSum::follow(const Path& path, std::uint32_t label, GroupRange anchored) {
  GroupRange near;
  const double distance = task_->strand->at[label] - path.state.at;
  const double own_variance =
      rates_->drift_variance(std::abs(distance)) + (2 * rates_->label_variance);
  // A path that is far behind cannot afford an indel or an outlier, or even any step.
  const double spare = squared(path.weight * normal_peak / min_path_weight_) / own_variance;
  if (spare > 1) {
    const bool bears_outlier =
        ErrorRates::outlier_variance(1) < spare * squared(rates_->model.outlier_rate) ||
        path.weight * rates_->indel_density(0) > min_path_weight_;
    const double variance =
        (bears_outlier ? ErrorRates::outlier_variance(own_variance) : own_variance) +
        (squared(distance) * path.state.stretch_variance);
    near = groups_near(groups_[path.group].at + (distance / path.state.stretch),
                       std::max(bears_outlier ? params::min_reach : 0,
                                params::reach_deviations * std::sqrt(variance)),
                       guided_group_);
  }
  const GroupRange forced = path.is_anchored ? anchored : GroupRange{};
  // The guide is followed at almost any cost, so that a large indel can be crossed.
  for (std::uint32_t group = forced.first; group < forced.end; ++group) {
    const double least =
        std::max(params::min_missed_probability * path.weight, beam_ratio_ * best_forced_);
    best_forced_ = std::max(best_forced_, step(path, label, group, least));
  }
  for (std::uint32_t group = near.first; group < near.end; ++group) {
    if (!forced.holds(group)) {
      step(path, label, group, min_path_weight_);
    }
  }
}

void PairingSum::end_path(const Path& path, std::uint32_t label) {
  const double weight =
      path.weight * end_chance(*task_, *rates_, {label, groups_[path.group], true});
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
  const GroupRange guided = groups_near(
      guide[anchor_].at + (from_anchor / task_->stretch),
      params::guide_reach + (params::guide_drift * std::abs(from_anchor)), guided_group_);
  guided_group_ = guided.first;
  const GroupRange anchored = guide[anchor_].label == label ? guided : GroupRange{};

  merged_paths_.clear();
  best_forced_ = 0;
  min_path_weight_ = min_weight;
  if (!paths_.empty()) {
    const double log_gain = strand.background_cost(label - 1, label) +
                            rates_->log_no_false_label(strand.at[label] - strand.at[label - 1]);
    const double gain = std::exp(std::max(log_gain, -largest_exponent));
    for (Path& path : paths_) {
      path.weight *= gain;
      path.log_skipped += log_gain;
      min_path_weight_ =
          std::max(min_path_weight_, beam_ratio_ * path.weight * rates_->false_density);
    }
    // The newest paths are the likeliest, so taking them first prunes the others early.
    for (const Path& path : std::views::reverse(paths_)) {
      follow(path, label, anchored);
    }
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
  for (missed_.assign(1, 1); missed_.back() > params::min_missed_probability;) {
    missed_.push_back(missed_.back() * rates.model.miss_rate);
  }
  missed_.back() = params::min_missed_probability;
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

Likelihood PairingSum::run(const AlignmentTask& task, const ErrorRates& rates) {
  begin(task, rates);
  const auto first =
      std::max<std::size_t>(task.guide.front().label,
                            std::size_t{task.range.first} + params::labels_beyond_guide) -
      params::labels_beyond_guide;
  const auto end = std::min<std::size_t>(task.guide.back().label + 1 + params::labels_beyond_guide,
                                         task.range.end);
  double log_total = std::log(clip_);
  Likelihood result{.pairs = {}, .profile = {first, {}}, .unclipped = {first, {}}};
  for (ScoreProfile* profile : {&result.profile, &result.unclipped}) {
    profile->so_far.reserve(end - first + 1);
    profile->so_far.push_back(log_total);
  }
  for (auto label = static_cast<std::uint32_t>(first); label < end; ++label) {
    take_label(label);
    double open = (random_weight_ * clip_) + min_weight;
    for (const Path& path : paths_) {
      open += path.weight;
    }
    const double total = open + ended_.weight();
    result.unclipped.so_far.push_back(log_total + std::log(open));
    result.profile.so_far.push_back(log_total += std::log(total));
    const double share = 1 / total;
    for (Path& path : paths_) {
      path.weight *= share;
    }
    ended_.scale(share);
    best_end_weight_ *= share;
    random_weight_ = random_weight_ > min_weight ? random_weight_ * share : 0;
  }
  result.score = log_total + std::log(std::max(ended_.weight(), min_weight));
  if (ended_.weight() > min_weight) {
    const KalmanState last = ended_.mean();
    result.score += log_stretch_factor(last, task.stretch, rates.model);
    result.stretch = std::clamp(last.stretch, 1 / params::max_stretch, params::max_stretch);
  }
  result.profile.so_far.back() = result.score;
  trace(result);
  return result;
}

}  // namespace rescaf
