#include "optical/pairing_sum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

namespace rescaf {
namespace {

/// Weights stay within these, far from the limits of a double.
constexpr double vanishing = 1e-150;
constexpr double largest_exponent = 300;

constexpr double normal_peak = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

/// One kind of error of a label.
class Misfit {
 public:
  Misfit(double error, double variance)
      : precision_(1 / variance), exponent_(0.5 * error * error * precision_) {}

  /// Times a weight; 0 without the cost of a root and an exponential, if surely below `least`.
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

/// The search begins at a run that lies near.
PairingSum::RunRange PairingSum::runs_near(double at, double reach, std::uint32_t from) const {
  const auto count = static_cast<std::uint32_t>(runs_.size());
  while (from > 0 && runs_[from - 1].at >= at) {
    --from;
  }
  while (from < count && runs_[from].at < at) {
    ++from;
  }
  constexpr std::size_t per_side = tuned::most_runs_per_label / 2;
  RunRange near{from, from};
  while (near.first > 0 && from - near.first < per_side && runs_[near.first - 1].at > at - reach) {
    --near.first;
  }
  while (near.end < count && near.end - from < per_side && runs_[near.end].at < at + reach) {
    ++near.end;
  }
  return near;
}

PairingSum::Meeting& PairingSum::meeting_on(std::uint32_t run, std::uint32_t label) {
  const auto known = std::ranges::find(meetings_, run, &Meeting::run);
  return known != meetings_.end()
             ? *known
             : meetings_.emplace_back(TrackMixture(overlay_->strand->at[label]), run, none, 0, 0);
}

void PairingSum::start_ways(std::uint32_t label, RunRange guided) {
  const Track unknown = first_track(overlay_->stretch, rates_->model);
  const double doubt = label > overlay_->guide.front().label ? 1 / benefit_ : 1;
  for (std::uint32_t run = guided.first; run < guided.end; ++run) {
    const double weight = random_weight_ * runs_[run].chance *
                          end_chance(*overlay_, *rates_, {label, runs_[run], false});
    Meeting& meeting = meeting_on(run, label);
    meeting.tracks.add(weight, unknown.restarted(overlay_->strand->at[label], runs_[run].variance));
    if (weight * doubt > meeting.before_weight) {
      meeting.before = none;
      meeting.before_weight = weight * doubt;
    }
  }
}

/// An insertion holds labels as any molecule does, and a deletion's sites cannot be missed. This is
/// the factor that gives back what a way has paid for those. A small indel holds neither.
double PairingSum::indel_refund(const Way& way, double measured, double size,
                                std::uint32_t missed_sites) const {
  const double held = std::abs(size) - tuned::least_reach;
  if (held <= 0) {
    return 1;
  }
  const double log_refund = size > 0
                                ? std::min(held / measured, 1.0) * (log_spacing_ - way.log_skipped)
                                : -held / (measured - size) * std::log(missed_chance(missed_sites));
  return std::exp(std::min(log_refund, largest_exponent));
}

/// The interval is usual, or an outlier, or holds an indel. Returns the weight that it adds,
/// which is nothing if it is below `least`.
double PairingSum::step(const Way& way, std::uint32_t label, std::uint32_t run, double least) {
  const Blend& from = runs_[way.run];
  const Blend& to = runs_[run];
  if (to.first < from.end) {
    return 0;
  }
  const ErrorModel& model = rates_->model;
  const double seen = overlay_->strand->at[label];
  const double length = to.at - from.at;
  const double drift = rates_->drift_variance(length);
  const Track usual = way.track.advanced(length, drift);
  const double error = seen - usual.at;
  const double own_variance = drift + (2 * rates_->label_variance);
  const double extra = Rates::outlier_variance(own_variance) - own_variance;
  const double variance = usual.at_variance + to.variance;

  const double weight = way.weight * to.chance * missed_chance(to.first - from.end);
  const double regular = weight * (1 - model.indel_rate);
  const double usual_weight =
      Misfit(error, variance).density(regular * (1 - model.outlier_rate), least);
  const double outlier_weight =
      Misfit(error, variance + extra).density(regular * model.outlier_rate, least);
  const double indel_weight = weight * rates_->indel_density(error) *
                              indel_refund(way, seen - overlay_->strand->at[pairs_[way.pair].label],
                                           error, to.first - from.end);
  const double sum = usual_weight + outlier_weight + indel_weight;
  if (sum <= least) {
    return 0;
  }
  Meeting& meeting = meeting_on(run, label);
  if (usual_weight > 0) {
    meeting.tracks.add(usual_weight, usual.observed(seen, to.variance));
  }
  if (outlier_weight > 0) {
    Track outlier = usual;
    outlier.at_variance += tuned::lasting_outlier_share * extra;
    meeting.tracks.add(
        outlier_weight,
        outlier.observed(seen, to.variance + ((1 - tuned::lasting_outlier_share) * extra)));
  }
  meeting.tracks.add(indel_weight, usual.restarted(seen, to.variance));
  least_weight_ = std::max(least_weight_, behind_ * meeting.tracks.weight());
  if (sum > meeting.before_weight) {
    meeting.before = way.pair;
    meeting.before_weight = sum;
    meeting.misfit = static_cast<float>(std::min(squared(error) / variance, tuned::most_misfit));
  }
  return sum;
}

void PairingSum::follow(const Way& way, std::uint32_t label, RunRange anchored) {
  RunRange near;
  const double distance = overlay_->strand->at[label] - way.track.at;
  const double own_variance =
      rates_->drift_variance(std::abs(distance)) + (2 * rates_->label_variance);
  // A way that is far behind can bear no indel or outlier, or even no step at all.
  const double spare = squared(way.weight * normal_peak / least_weight_) / own_variance;
  if (spare > 1) {
    const bool bears_outlier =
        Rates::outlier_variance(1) < spare * squared(rates_->model.outlier_rate) ||
        way.weight * rates_->indel_density(0) > least_weight_;
    const double variance = (bears_outlier ? Rates::outlier_variance(own_variance) : own_variance) +
                            (squared(distance) * way.track.stretch_variance);
    near = runs_near(runs_[way.run].at + (distance / way.track.stretch),
                     std::max(bears_outlier ? tuned::least_reach : 0,
                              tuned::reach_deviations * std::sqrt(variance)),
                     guided_run_);
  }
  const RunRange forced = way.is_held ? anchored : RunRange{};
  // The guide is followed at nearly any price, as over a large indel.
  for (std::uint32_t run = forced.first; run < forced.end; ++run) {
    const double least = std::max(tuned::least_missed * way.weight, behind_ * best_forced_);
    best_forced_ = std::max(best_forced_, step(way, label, run, least));
  }
  for (std::uint32_t run = near.first; run < near.end; ++run) {
    if (!forced.holds(run)) {
      step(way, label, run, least_weight_);
    }
  }
}

void PairingSum::end_way(const Way& way, std::uint32_t label) {
  const double weight = way.weight * end_chance(*overlay_, *rates_, {label, runs_[way.run], true});
  ended_.add(weight,
             {.stretch = way.track.stretch, .stretch_variance = way.track.stretch_variance});
  const double favoured = weight * (label < overlay_->guide.back().label ? 1 : benefit_);
  if (favoured > best_end_weight_) {
    best_end_weight_ = favoured;
    best_end_ = way.pair;
  }
}

/// Turns the meetings into ways. Those at an anchor are held in the place of the last anchor's.
void PairingSum::keep_meetings(std::uint32_t label, RunRange anchored) {
  double best = 0;
  double best_anchored = 0;
  for (const Meeting& meeting : meetings_) {
    best = std::max(best, meeting.tracks.weight());
    best_anchored =
        std::max(best_anchored, anchored.holds(meeting.run) ? meeting.tracks.weight() : 0);
  }
  for (Way& way : ways_) {
    way.weight *= rates_->false_density;
    way.log_skipped += rates_->log_false;
    way.is_held = way.is_held && best_anchored <= vanishing;
    best = std::max(best, way.weight);
  }
  least_weight_ = std::max(best * behind_, vanishing);
  for (const Meeting& meeting : meetings_) {
    const double weight = meeting.tracks.weight();
    const bool is_held =
        anchored.holds(meeting.run) && weight > std::max(best_anchored * behind_, vanishing);
    if (weight >= least_weight_ || is_held) {
      ways_.push_back({meeting.tracks.mean(), weight, 0, static_cast<std::uint32_t>(pairs_.size()),
                       meeting.run, is_held});
      pairs_.push_back({label, meeting.run, meeting.before, meeting.misfit});
      end_way(ways_.back(), label);
    }
  }
}

void PairingSum::drop_unlikely_ways() {
  const auto drop = [&] {
    std::erase_if(ways_,
                  [&](const Way& way) { return way.weight < least_weight_ && !way.is_held; });
  };
  drop();
  if (ways_.size() > tuned::most_pairings) {
    std::ranges::stable_sort(ways_, std::greater{}, &Way::weight);
    least_weight_ = std::max(least_weight_, ways_[tuned::most_pairings - 1].weight);
    drop();
  }
}

void PairingSum::take_label(std::uint32_t label) {
  const Strand& strand = *overlay_->strand;
  const std::span guide = overlay_->guide;
  while (anchor_ + 1 < guide.size() && guide[anchor_].label < label) {
    ++anchor_;
  }
  const double from_anchor = strand.at[label] - strand.at[guide[anchor_].label];
  const RunRange guided =
      runs_near(guide[anchor_].reference + (from_anchor / overlay_->stretch),
                tuned::guide_reach + (tuned::guide_drift * std::abs(from_anchor)), guided_run_);
  guided_run_ = guided.first;
  const RunRange anchored = guide[anchor_].label == label ? guided : RunRange{};

  meetings_.clear();
  best_forced_ = 0;
  least_weight_ = vanishing;
  if (!ways_.empty()) {
    const double log_gain = strand.surprise(label - 1, label) +
                            rates_->log_bare(strand.at[label] - strand.at[label - 1]);
    const double gain = std::exp(std::max(log_gain, -largest_exponent));
    for (Way& way : ways_) {
      way.weight *= gain;
      way.log_skipped += log_gain;
      least_weight_ = std::max(least_weight_, behind_ * way.weight * rates_->false_density);
    }
    // The latest are the likeliest, and soon show which others cannot matter.
    for (const Way& way : std::views::reverse(ways_)) {
      follow(way, label, anchored);
    }
  }
  // No end gives more than its void.
  if (random_weight_ * most_void_ > least_weight_) {
    start_ways(label, guided);
  }
  keep_meetings(label, anchored);
  drop_unlikely_ways();
}

void PairingSum::begin(const Overlay& overlay, const Rates& rates) {
  overlay_ = &overlay;
  rates_ = &rates;
  clip_ = rates.clip_chance(overlay.range.size(), overlay.strand->size());
  log_spacing_ = -std::log(overlay.strand->label_density);
  for (missed_.assign(1, 1); missed_.back() > tuned::least_missed;) {
    missed_.push_back(missed_.back() * rates.model.miss_rate);
  }
  missed_.back() = tuned::least_missed;
  list_blends(overlay.sites, rates, runs_);
  ways_.clear();
  pairs_.clear();
  random_weight_ = 1 / clip_;
  ended_ = TrackMixture();
  best_end_weight_ = 0;
  best_end_ = none;
  anchor_ = 0;
  guided_run_ = 0;
}

void PairingSum::trace(Likelihood& result) const {
  for (std::uint32_t number = best_end_; number != none; number = pairs_[number].before) {
    const Pair& pair = pairs_[number];
    result.pairs.push_back({pair.label, runs_[pair.run].at});
    if (pair.before != none) {
      result.misfit += pair.misfit;
      result.missed_sites += runs_[pair.run].first - runs_[pairs_[pair.before].run].end;
    }
  }
  std::ranges::reverse(result.pairs);
}

Likelihood PairingSum::run(const Overlay& overlay, const Rates& rates) {
  begin(overlay, rates);
  const auto first =
      std::max<std::size_t>(overlay.guide.front().label,
                            std::size_t{overlay.range.first} + tuned::labels_beyond_guide) -
      tuned::labels_beyond_guide;
  const auto end = std::min<std::size_t>(
      overlay.guide.back().label + 1 + tuned::labels_beyond_guide, overlay.range.end);
  double log_total = std::log(clip_);
  Likelihood result{.pairs = {}, .profile = {first, {}}, .unclipped = {first, {}}};
  for (ScoreProfile* profile : {&result.profile, &result.unclipped}) {
    profile->so_far.reserve(end - first + 1);
    profile->so_far.push_back(log_total);
  }
  for (auto label = static_cast<std::uint32_t>(first); label < end; ++label) {
    take_label(label);
    double open = (random_weight_ * clip_) + vanishing;
    for (const Way& way : ways_) {
      open += way.weight;
    }
    const double total = open + ended_.weight();
    result.unclipped.so_far.push_back(log_total + std::log(open));
    result.profile.so_far.push_back(log_total += std::log(total));
    const double share = 1 / total;
    for (Way& way : ways_) {
      way.weight *= share;
    }
    ended_.scale(share);
    best_end_weight_ *= share;
    random_weight_ = random_weight_ > vanishing ? random_weight_ * share : 0;
  }
  result.score = log_total + std::log(std::max(ended_.weight(), vanishing));
  if (ended_.weight() > vanishing) {
    const Track last = ended_.mean();
    result.score += log_stretch_factor(last, overlay.stretch, rates.model);
    result.stretch = std::clamp(last.stretch, 1 / tuned::most_stretch, tuned::most_stretch);
  }
  result.profile.so_far.back() = result.score;
  trace(result);
  return result;
}

}  // namespace rescaf
