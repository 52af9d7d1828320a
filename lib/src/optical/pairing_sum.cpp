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

double filter_stretch_sd(const ErrorModel& model) {
  return model.stretch_sd + tuned::loose_stretch_extra;
}

/// The filter began from one wide normal stretch around `assumed`. This is the factor by which the
/// run's own mixture of stretches changes the likelihood.
double stretch_factor(const Track& last, double assumed, const ErrorModel& model) {
  const double began = 1 / squared(filter_stretch_sd(model));
  const auto with_prior = [&](double sd) {
    const double prior = 1 / squared(sd);
    // Ways that disagree widen the filter's belief. Under a prior wider than its own, that would
    // pass for a likelihood which rises without end.
    const double ended = std::max(1 / std::max(last.stretch_variance, vanishing),
                                  began + std::max(began - prior, 0.0));
    // All is measured from the filter's mean, where its great precision cancels.
    const double precision = ended - began + prior;
    const double slope = (prior * (1 - last.stretch)) - (began * (assumed - last.stretch));
    const double exponent = (squared(slope) / precision) - (prior * squared(1 - last.stretch)) +
                            (began * squared(assumed - last.stretch));
    return std::sqrt(ended * prior / (began * precision)) *
           std::exp(std::clamp(0.5 * exponent, -largest_exponent, largest_exponent));
  };
  return ((1 - tuned::loose_stretch_share - tuned::stray_stretch_share) *
          with_prior(model.stretch_sd)) +
         (tuned::loose_stretch_share * with_prior(filter_stretch_sd(model))) +
         (tuned::stray_stretch_share * with_prior(tuned::stray_stretch_sd));
}

/// From 1 to 0, as a point passes a border that is only known within a margin.
double share_inside(double distance, double border, double margin) {
  return std::clamp(0.5 + ((border - distance) / (2 * margin)), 0.0, 1.0);
}

}  // namespace

double PairingSum::missed_chance(std::uint32_t sites) const {
  return missed_[std::min<std::size_t>(sites, missed_.size() - 1)];
}

/// Of the molecule beyond its first pair or its last: it is clipped, or has only false labels.
double PairingSum::end_chance(std::uint32_t label, const Blend& run, bool is_right) const {
  const Strand& strand = *overlay_->strand;
  const auto [first, end] = overlay_->range;
  const std::uint32_t beyond = is_right ? end - 1 - label : label - first;
  const auto outwards = [&](std::uint32_t steps) {
    return is_right ? label + steps : label - steps;
  };
  const auto distance_of = [&](std::uint32_t steps) {
    return std::abs(strand.at[outwards(steps)] - strand.at[label]);
  };
  const double on_map =
      overlay_->stretch * (is_right ? overlay_->end_base - run.at : run.at - overlay_->first_base);
  const std::uint32_t too_many = tuned::labels_beyond_guide + 1;
  if (beyond >= too_many && 2 * distance_of(too_many) < on_map) {
    return clip_;
  }
  const bool is_tip = is_right ? end == strand.size() : first == 0;
  const double tip = is_right ? strand.length : 0;
  const double reach =
      std::min(is_tip ? std::abs(tip - strand.at[label]) : distance_of(beyond), on_map);
  const double margin = tuned::end_deviations * std::sqrt(rates_->interval_variance(reach));
  const double negligible = clip_ * behind_;
  double chance = 1;
  double bare = reach;
  for (std::uint32_t steps = 1; steps <= beyond && chance > negligible; ++steps) {
    const double inside = share_inside(distance_of(steps), on_map, margin);
    if (inside == 0) {
      break;
    }
    const double gap = distance_of(steps) - distance_of(steps - 1);
    const double surprise = std::abs(strand.surprise(outwards(steps - 1), outwards(steps)));
    chance *=
        1 - inside + (inside * std::exp(rates_->log_false + rates_->log_bare(gap) + surprise));
    bare = std::max(bare - (inside * gap), 0.0);
  }
  chance *= std::exp(void_score(strand.label_density * bare) + rates_->log_bare(bare, 1));
  const std::span sites = overlay_->sites;
  for (std::size_t site = is_right ? run.end : std::size_t{run.first} - 1;
       site < sites.size() && chance > negligible; is_right ? ++site : --site) {
    const double inside =
        share_inside(overlay_->stretch * std::abs(sites[site] - run.at), reach, margin);
    if (inside == 0) {
      break;
    }
    chance *= 1 - (inside * (1 - rates_->model.miss_rate));
  }
  return ((1 - rates_->model.clip_rate) * chance) + clip_;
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
  const Track unknown{.stretch = overlay_->stretch,
                      .stretch_variance = squared(filter_stretch_sd(rates_->model))};
  const double doubt = label > overlay_->guide.front().label ? 1 / benefit_ : 1;
  for (std::uint32_t run = guided.first; run < guided.end; ++run) {
    const double weight = random_weight_ * runs_[run].chance * end_chance(label, runs_[run], false);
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

/// The interval is usual, or an outlier, or holds an indel. Ways below `least` are left out.
void PairingSum::step(const Way& way, std::uint32_t label, std::uint32_t run, double least) {
  const Blend& from = runs_[way.run];
  const Blend& to = runs_[run];
  if (to.first < from.end) {
    return;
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
    return;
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
    step(way, label, run, tuned::least_missed * way.weight);
  }
  for (std::uint32_t run = near.first; run < near.end; ++run) {
    if (!forced.holds(run)) {
      step(way, label, run, least_weight_);
    }
  }
}

void PairingSum::end_way(const Way& way, std::uint32_t label) {
  const double weight = way.weight * end_chance(label, runs_[way.run], true);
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
    result.score += std::log(stretch_factor(last, overlay.stretch, rates.model));
    result.stretch = last.stretch;
  }
  result.profile.so_far.back() = result.score;
  trace(result);
  return result;
}

}  // namespace rescaf
