#include "place/seed/seeder.hpp"

#include <algorithm>
#include <numbers>
#include <tuple>

#include "maps/parameters.hpp"
#include "maps/seed_points.hpp"
#include "place/parameters.hpp"
#include "place/seed/parameters.hpp"
#include "support/sort.hpp"

namespace rescaf {
namespace {

constexpr double units_per_nat = 8;

constexpr int hit_bits = 17;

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

void Seeder::list_seeds(const SeedEffort& effort) {
  const QueryStrand& strand = query_->strand(0);
  seeds_.clear();
  for_each_seed(range_.first, range_.end, effort.skips_labels, [&](const SeedPoints& shape) {
    QuerySeed seed{shape.points, {}, shape.skipped == 0 ? 0 : rates_->log_false};
    double precisions = 1;
    for (std::size_t i = 0; i < seed_intervals; ++i) {
      const std::uint32_t from = seed.labels.at(i);
      const std::uint32_t to = seed.labels.at(i + 1);
      const double length = (strand.at[to] - strand.at[from]) / stretch_;
      const double variance = rates_->interval_variance(length);
      const double levels = level_of(length + std::sqrt(variance)) - level_of(length);
      seed.intervals.at(i) = {
          static_cast<float>(std::min(level_of(length) - 0.5, double{top_level})),
          static_cast<float>(0.5 / ((levels * levels) + params::level_rounding))};
      precisions /= 2 * std::numbers::pi * variance;
    }
    seed.score += strand.background_cost(seed.labels.front(), seed.labels.back()) +
                  (seed_intervals * rates_->log_seen) + (0.5 * std::log(precisions));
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
  std::ranges::stable_sort(seeds_, std::greater{}, &QuerySeed::score);
  auto apart_end = seeds_.begin();
  for (auto seed = seeds_.begin(); seed != seeds_.end(); ++seed) {
    if (std::none_of(seeds_.begin(), apart_end, [&](const QuerySeed& other) {
          return other.labels[0] < seed->labels[3] && seed->labels[0] < other.labels[3];
        })) {
      std::rotate(apart_end++, seed, seed + 1);
    }
  }
  seeds_.resize(count);
}

Seeder::SeedFlank Seeder::flank_of(std::uint32_t label, bool is_right) const {
  const QueryStrand& strand = query_->strand(0);
  const std::uint32_t outermost = is_right ? range_.end - 1 : range_.first;
  const bool is_tip = outermost == 0 || outermost + 1 == strand.size();
  const double tip = is_right ? strand.length : 0;
  const double reach =
      std::abs((is_tip ? tip : strand.at[outermost]) - strand.at[label]) / stretch_;
  SeedFlank side;
  side.covered = bits_between(0, context_bit(reach) - 1);
  for (std::uint32_t other = label; other != outermost;) {
    other = is_right ? other + 1 : other - 1;
    const double distance = std::abs(strand.at[other] - strand.at[label]) / stretch_;
    if (context_bit(distance) >= context_bits) {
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

void Seeder::list_cells(const std::array<SeedInterval, 3>& intervals, float max_misfit) {
  const auto levels_within = [](const SeedInterval& interval, float misfit) {
    const float slack = std::sqrt(misfit / interval.precision);
    return std::pair(std::max(static_cast<int>(std::ceil(interval.level - slack)), 0),
                     std::min(static_cast<int>(interval.level + slack), top_level));
  };
  const auto misfit_of = [](const SeedInterval& interval, int cell) {
    const auto low = static_cast<float>(cell * SeedIndex::cell_levels);
    const float error =
        interval.level - std::clamp(interval.level, low, low + SeedIndex::cell_levels - 1);
    return error * error * interval.precision;
  };
  cells_.clear();
  const auto [first_low, first_high] = levels_within(intervals[0], max_misfit);
  const auto [second_low, second_high] = levels_within(intervals[1], max_misfit);
  for (int first = first_low / SeedIndex::cell_levels; first <= first_high / SeedIndex::cell_levels;
       ++first) {
    for (int second = second_low / SeedIndex::cell_levels;
         second <= second_high / SeedIndex::cell_levels; ++second) {
      const float misfit = misfit_of(intervals[0], first) + misfit_of(intervals[1], second);
      const auto [low, high] = levels_within(intervals[2], std::max(max_misfit - misfit, 0.0F));
      if (misfit < max_misfit && low <= high) {
        const auto [begin, end] = index_->find(first, second, low, high);
        constexpr std::uint32_t per_line = 8;
        constexpr std::uint32_t lines = 8;
        for (std::uint32_t entry = begin; entry < std::min(end, begin + (lines * per_line));
             entry += per_line) {
          __builtin_prefetch(index_->contexts().data() + entry);
        }
        cells_.push_back({begin, std::min(end, begin + params::max_entries_per_cell), misfit});
      }
    }
  }
}

void Seeder::look_up(const QuerySeed& seed, int strand, const SeedFlank& left,
                     const SeedFlank& right, double least) {
  std::array intervals = seed.intervals;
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
  list_cells(intervals, static_cast<float>(std::min({double{params::max_seed_misfit}, spare,
                                                     seed.score - min_seed_score_})));
  // The entries lie far apart in memory, so all are fetched before one is looked at.
  std::size_t count = 0;
  for (const Cell& cell : cells_) {
    const std::size_t size = cell.end - cell.first;
    passed_.resize(std::max(passed_.size(), count + size + 1));
    const std::size_t end =
        count +
        scan_contexts(index_->contexts().subspan(cell.first, size), test,
                      static_cast<std::int32_t>(units_per_nat * (least - base + cell.min_misfit)),
                      passed_.data() + count);
    for (; count < end; ++count) {
      __builtin_prefetch(&index_->entries()[passed_[count].entry += cell.first]);
    }
  }
  std::vector<SeedHit>& hits = hits_.at(static_cast<std::size_t>(strand));
  const std::size_t most_hits =
      std::min(hits.size() + params::max_hits_per_seed, std::size_t{1} << hit_bits);
  for (const ContextHit& passed : std::span(passed_).first(count)) {
    const SeedIndex::IndexedSeed& entry = index_->entries()[passed.entry];
    double score = base + (std::min(passed.score, best_context) / units_per_nat) +
                   (entry.skipped == 0 ? 0 : rates_->log_missed[entry.skipped - 1U]);
    for (std::size_t i = 0; i < 3; ++i) {
      const float error = static_cast<float>(entry.levels[i]) - intervals[i].level;
      score -= error * error * intervals[i].precision;
    }
    if (score >= least && hits.size() < most_hits) {
      __builtin_prefetch(&resolved_sites_->positions()[entry.site]);
      hits.push_back({{label, entry.site}, static_cast<float>(score)});
    }
  }
}

// Hits near one diagonal are one candidate. They overlap, so all but the best count in part.
void Seeder::vote(int strand, double least) {
  const std::vector<SeedHit>& hits = hits_.at(static_cast<std::size_t>(strand));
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
    for (const std::int64_t end = keys_[next] + same_diagonal;
         next < keys_.size() && keys_[next] < end; ++next) {
      const SeedHit& hit = hit_of(next);
      best = hit.score > best->score ? &hit : best;
      sum += hit.score - least + params::min_vote;
    }
    candidates_.push_back({strand, best->pair, stretch_,
                           static_cast<float>(std::lerp(best->score - least + params::min_vote, sum,
                                                        params::further_vote_fraction))});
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
  index_ = &index;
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
  hits_[0].clear();
  hits_[1].clear();
  for (const QuerySeed& seed : seeds_) {
    const SeedFlank before = flank_of(seed.labels[0], false);
    const SeedFlank after = flank_of(seed.labels[3], true);
    look_up(seed, 0, before, after, least);
    look_up(seed, 1, after, before, least);
  }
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
