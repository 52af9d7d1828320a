#include "place/seed/seeder.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numbers>
#include <tuple>

#include "maps/parameters.hpp"
#include "maps/seed_points.hpp"
#include "place/parameters.hpp"
#include "place/seed/parameters.hpp"
#include "support/sort.hpp"

namespace rescaf {
namespace {

std::uint32_t bits_between(int low, int high) {
  low = std::max(low, 0);
  high = std::min(high, context_bits - 1);
  return low > high
             ? 0
             : static_cast<std::uint32_t>((std::uint64_t{2} << high) - (std::uint64_t{1} << low));
}

}  // namespace

std::span<const SeedCandidate> SeedResult::leading(double share) const {
  return {candidates.begin(), std::ranges::find_if(candidates, [&](const SeedCandidate& candidate) {
            return candidate.votes < share * candidates.front().votes;
          })};
}

double Seeder::length_of(const QuerySeed& seed, std::size_t interval) const {
  const std::vector<double>& at = query_->strand(0).at;
  return (at[seed.labels.at(interval + 1)] - at[seed.labels.at(interval)]) / stretch_;
}

void Seeder::list_seeds(const SeedEffort& effort) {
  const QueryStrand& strand = query_->strand(0);
  seeds_.clear();
  for_each_seed(range_.first, range_.end, effort.skips_labels, [&](const SeedPoints& shape) {
    QuerySeed seed{shape.points, shape.skipped == 0 ? 0 : rates_->log_false};
    double variances = 1;
    for (std::size_t i = 0; i < seed_intervals; ++i) {
      variances *= 2 * std::numbers::pi * rates_->interval_variance(length_of(seed, i));
    }
    seed.score += strand.background_cost(seed.labels.front(), seed.labels.back()) +
                  (seed_intervals * rates_->log_seen) - (0.5 * std::log(variances));
    seeds_.push_back(seed);
  });
  std::erase_if(seeds_, [&](const QuerySeed& seed) { return seed.score <= min_seed_score_; });
  if (seeds_.size() > effort.seeds) {
    keep_rarest_apart(effort.seeds);
  }
}

/// The rarest seeds share one long interval, and would all fail with it. So those come first that
/// share none with a rarer one.
void Seeder::keep_rarest_apart(std::size_t count) {
  std::ranges::sort(seeds_, [](const QuerySeed& one, const QuerySeed& other) {
    return one.score != other.score ? one.score > other.score : one.labels < other.labels;
  });
  const auto kept_end = seeds_.begin() + static_cast<std::ptrdiff_t>(count);
  auto apart_end = seeds_.begin();
  for (auto seed = seeds_.begin(); seed != seeds_.end() && apart_end != kept_end; ++seed) {
    if (std::none_of(seeds_.begin(), apart_end, [&](const QuerySeed& other) {
          return other.labels[0] < seed->labels[3] && seed->labels[0] < other.labels[3];
        })) {
      std::rotate(apart_end++, seed, seed + 1);
    }
  }
  seeds_.resize(count);
}

SeedIntervals Seeder::intervals_of(const QuerySeed& seed) const {
  SeedIntervals intervals{};
  for (std::size_t i = 0; i < seed_intervals; ++i) {
    const double length = length_of(seed, i);
    const double levels =
        level_of(length + std::sqrt(rates_->interval_variance(length))) - level_of(length);
    const auto twice_variance =
        static_cast<float>(2 * ((levels * levels) + params::level_rounding));
    intervals.at(i) = {static_cast<float>(std::min(level_of(length) - 0.5, double{top_level})),
                       1 / twice_variance, std::sqrt(twice_variance)};
  }
  return intervals;
}

Seeder::SeedFlank Seeder::flank_of(std::uint32_t label, bool is_right) const {
  const QueryStrand& strand = query_->strand(0);
  const std::uint32_t outermost = is_right ? range_.end - 1 : range_.first;
  const bool is_tip = outermost == 0 || outermost + 1 == strand.size();
  const double tip = is_right ? strand.length : 0;
  const double reach =
      std::abs((is_tip ? tip : strand.at[outermost]) - strand.at[label]) / stretch_;
  const double shrink = 1 / stretch_;
  SeedFlank side;
  side.covered = bits_between(0, context_bit(reach) - 1);
  for (std::uint32_t other = label; other != outermost;) {
    other = is_right ? other + 1 : other - 1;
    const double distance = std::abs(strand.at[other] - strand.at[label]) * shrink;
    if (distance >= context_reach()) {
      break;
    }
    const double slack =
        params::context_deviations * std::sqrt(rates_->interval_variance(distance));
    side.near_labels |=
        bits_between(context_bit(distance - slack), std::max(context_bit(distance + slack), 0));
    ++side.labels;
  }
  side.covered |= side.near_labels;
  side.score =
      (side.labels * log_false_ratio_) + (params::context_label_fraction * strand.label_density *
                                          std::min(reach, params::context_length));
  return side;
}

void Seeder::add_lookup(const QuerySeed& seed, SeedIntervals intervals, int strand,
                        const SeedFlank& left, const SeedFlank& right, double least) {
  if (strand == 1) {
    std::swap(intervals[0], intervals[2]);
  }
  const std::uint32_t label = strand == 0 ? seed.labels[0] : query_->size() - 1 - seed.labels[3];
  const ContextTest test{left.near_labels | (std::uint64_t{right.near_labels} << context_bits),
                         left.covered | (std::uint64_t{right.covered} << context_bits), gain_,
                         loss_};
  const double base = seed.score + left.score + right.score;
  // Two sites beside one label must not count twice.
  const auto best_context = static_cast<std::int32_t>(
      static_cast<std::uint32_t>(left.labels + right.labels) * (gain_ - loss_));
  const double spare = base + (best_context / units_per_nat) - least;
  if (spare <= 0) {
    return;
  }
  const double max_misfit =
      std::min({double{params::max_seed_misfit}, spare, seed.score - min_seed_score_});
  search_.add({intervals, strand, label, test, base, best_context}, static_cast<float>(max_misfit));
}

// Hits near one diagonal are one candidate. They overlap, so all but the best count in part.
void Seeder::vote(int strand, double least) {
  const std::span hits = search_.hits(strand);
  const QueryStrand& labels = query_->strand(strand);
  constexpr double bases_per_key = 256;
  keys_.clear();
  for (std::size_t i = 0; i < hits.size(); ++i) {
    const double diagonal = resolved_sites_->at(hits[i].pair.site) +
                            ((labels.length - labels.at[hits[i].pair.label]) / stretch_);
    keys_.push_back((static_cast<std::int64_t>(diagonal / bases_per_key) << hit_bits) |
                    static_cast<std::int64_t>(i));
  }
  sort_integers(keys_);
  constexpr std::int64_t same_diagonal =
      static_cast<std::int64_t>(params::same_diagonal / bases_per_key) << hit_bits;
  const auto hit_of = [&](std::size_t key) -> const SeedHit& {
    return hits[static_cast<std::size_t>(keys_[key]) & ((1U << hit_bits) - 1)];
  };
  for (std::size_t next = 0; next < keys_.size();) {
    const SeedHit* best = &hit_of(next);
    double sum = 0;
    std::uint64_t seeds = 0;  // a bit for each seed's first label
    for (const std::int64_t end = keys_[next] + same_diagonal;
         next < keys_.size() && keys_[next] < end; ++next) {
      const SeedHit& hit = hit_of(next);
      best = hit.score > best->score ? &hit : best;
      seeds |= std::uint64_t{1} << (hit.pair.label % std::numeric_limits<std::uint64_t>::digits);
      sum += hit.score - least + params::min_vote;
    }
    candidates_.push_back({strand, best->pair, stretch_,
                           static_cast<float>(std::lerp(best->score - least + params::min_vote, sum,
                                                        params::further_vote_fraction)),
                           static_cast<std::uint32_t>(std::popcount(seeds))});
  }
}

void Seeder::price_contexts() {
  const double density = query_->strand(0).label_density;
  const double window =
      params::context_window * std::sqrt(rates_->interval_variance(params::context_length / 2));
  const double log_missed = std::log(rates_->model.miss_rate + params::context_loss);
  const double log_matched = std::max(std::log(params::context_kept / (window * density)), 0.0);
  log_false_ratio_ = std::log(std::min((rates_->false_density / density) + params::context_loss,
                                       params::max_false_in_context));
  loss_ = static_cast<std::uint32_t>(-units_per_nat * log_missed);
  gain_ = loss_ + static_cast<std::uint32_t>(units_per_nat * (log_matched - log_false_ratio_));
}

SeedResult Seeder::find(const SearchInputs& inputs, const SeedIndex& index, StretchedLabels labels,
                        const SeedEffort& effort) {
  query_ = inputs.query;
  resolved_sites_ = inputs.resolved_sites;
  rates_ = &inputs.rates->usual;
  range_ = labels.labels;
  stretch_ = labels.stretch;
  // All seeds of a noisy run score less, so the thresholds are lowered for it.
  const double coarseness =
      std::max(rates_->interval_variance(params::typical_interval) / params::typical_variance, 1.0);
  const double more_effort = std::min(coarseness, params::max_effort_factor);
  min_seed_score_ = inputs.chance_score() + effort.min_seed_log_odds -
                    (0.5 * seed_intervals * std::log(coarseness));
  price_contexts();
  const double least = inputs.chance_score() + effort.min_log_odds - std::log(more_effort);
  list_seeds(effort);
  search_.begin(index, *resolved_sites_, *rates_, least);
  for (const QuerySeed& seed : seeds_) {
    const SeedFlank before = flank_of(seed.labels[0], false);
    const SeedFlank after = flank_of(seed.labels[3], true);
    const SeedIntervals intervals = intervals_of(seed);
    add_lookup(seed, intervals, 0, before, after, least);
    add_lookup(seed, intervals, 1, after, before, least);
  }
  search_.run();
  candidates_.clear();
  vote(0, least);
  vote(1, least);
  if (candidates_.empty()) {
    return {};
  }
  const auto most = static_cast<std::size_t>(more_effort * static_cast<double>(effort.candidates));
  const auto best = std::span(candidates_).first(std::min(candidates_.size(), most));
  // Ties are scattered, so that those taken from a tandem repeat do not all lie at its start.
  constexpr std::uint32_t scatter = 2654435761U;
  std::ranges::partial_sort(candidates_, candidates_.begin() + std::ssize(best), {},
                            [](const SeedCandidate& candidate) {
                              return std::tuple(-candidate.votes, candidate.pair.site * scatter,
                                                candidate.strand, candidate.pair.label);
                            });
  const auto dropped = std::ranges::count_if(
      std::span(candidates_).subspan(best.size()), [&](const SeedCandidate& candidate) {
        return candidate.votes >= params::alternative_vote_fraction * best.front().votes;
      });
  return {best, static_cast<double>(dropped)};
}

}  // namespace rescaf
