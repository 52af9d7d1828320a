#include "place/seed/index_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "maps/seed_points.hpp"
#include "place/seed/parameters.hpp"
#include "support/memory/prefetch.hpp"

namespace rescaf {

void IndexSearch::begin(const SeedIndex& index, const ResolvedSites& resolved_sites,
                        const ErrorRates& rates, double least) {
  index_ = &index;
  resolved_sites_ = &resolved_sites;
  least_ = least;
  std::ranges::copy(rates.log_missed, log_skipped_.begin() + 1);
  lookups_.clear();
  cells_.clear();
  hits_[0].clear();
  hits_[1].clear();
}

void IndexSearch::add(const SeedLookup& lookup, float max_misfit) {
  const std::size_t first_cell = cells_.size();
  const SeedIntervals& intervals = lookup.intervals;
  const auto levels_within = [](const SeedInterval& interval, float misfit) {
    const float slack = std::sqrt(misfit) * interval.reach;
    // A cast rounds down what is positive, and is quicker than std::ceil.
    const int low = top_level + 1 - static_cast<int>(top_level + 1 - (interval.level - slack));
    return std::pair(std::max(low, 0),
                     std::min(static_cast<int>(interval.level + slack), top_level));
  };
  const auto misfit_of = [](const SeedInterval& interval, int cell) {
    const auto low = static_cast<float>(cell * SeedIndex::cell_levels);
    const float error =
        interval.level - std::min(std::max(interval.level, low), low + SeedIndex::cell_levels - 1);
    return error * error * interval.precision;
  };
  const auto [first_low, first_high] = levels_within(intervals[0], max_misfit);
  const auto [second_low, second_high] = levels_within(intervals[1], max_misfit);
  for (int first = first_low / SeedIndex::cell_levels; first <= first_high / SeedIndex::cell_levels;
       ++first) {
    for (int second = second_low / SeedIndex::cell_levels;
         second <= second_high / SeedIndex::cell_levels; ++second) {
      const float misfit = misfit_of(intervals[0], first) + misfit_of(intervals[1], second);
      const auto [low, high] = levels_within(intervals[2], std::max(max_misfit - misfit, 0.0F));
      if (misfit < max_misfit && low <= high) {
        const ContextCell keys{
            SeedIndex::key(first, second, low), SeedIndex::key(first, second, high) + 1,
            static_cast<std::int32_t>(units_per_nat * (least_ - lookup.base + misfit))};
        __builtin_prefetch(&index_->starts()[keys.first]);
        __builtin_prefetch(&index_->starts()[keys.end]);
        cells_.push_back(keys);
      }
    }
  }
  lookups_.push_back({lookup, first_cell, cells_.size()});
}

std::span<const ContextCell> IndexSearch::cells_of(const Lookup& lookup) const {
  return std::span(cells_).subspan(lookup.first_cell, lookup.end_cell - lookup.first_cell);
}

std::span<const ContextHit> IndexSearch::scan(const Lookup& lookup,
                                              std::vector<ContextHit>& room) const {
  std::size_t size = 1;
  for (const ContextCell& cell : cells_of(lookup)) {
    size += cell.end - cell.first;
  }
  room.resize(std::max(room.size(), size));
  const std::span passed(
      room.data(), scan_contexts(index_->contexts(), cells_of(lookup), lookup.test, room.data()));
  for (const ContextHit& hit : passed) {
    __builtin_prefetch(&index_->entries()[hit.entry]);
  }
  return passed;
}

void IndexSearch::add_hits(const Lookup& lookup, std::span<const ContextHit> passed) {
  std::vector<SeedHit>& hits = hits_.at(static_cast<std::size_t>(lookup.strand));
  const std::size_t before = hits.size();
  std::size_t count = before;
  hits.resize(before + passed.size());
  for (const ContextHit& own : passed) {
    const SeedIndex::IndexedSeed& entry = index_->entries()[own.entry];
    double score = lookup.base + (std::min(own.score, lookup.best_context) / units_per_nat) +
                   log_skipped_[entry.skipped];
    for (std::size_t i = 0; i < seed_intervals; ++i) {
      const float error = static_cast<float>(entry.levels[i]) - lookup.intervals[i].level;
      score -= error * error * lookup.intervals[i].precision;
    }
    hits[count] = {{lookup.label, entry.site}, static_cast<float>(score)};
    count += score >= least_ ? 1 : 0;
  }
  hits.resize(std::min({count, before + params::max_hits_per_seed, std::size_t{1} << hit_bits}));
  for (const SeedHit& hit : std::span(hits).subspan(before)) {
    __builtin_prefetch(&resolved_sites_->positions()[hit.pair.site]);
  }
}

/// Turns the cells' keys into entries. It drops the empty cells, which on a small reference are
/// most.
void IndexSearch::find_entries() {
  for (ContextCell& cell : cells_) {
    cell.first = index_->starts()[cell.first];
    cell.end = std::min(index_->starts()[cell.end], cell.first + params::max_entries_per_cell);
  }
  std::size_t kept = 0;
  for (Lookup& lookup : lookups_) {
    const std::span own = cells_of(lookup);
    lookup.first_cell = kept;
    for (const ContextCell cell : own) {
      cells_[kept] = cell;
      kept += cell.first < cell.end ? 1 : 0;
    }
    lookup.end_cell = kept;
  }
}

// The index is far larger than the processor's cache. So while one seed's contexts are scanned, the
// contexts of the next and the entries of the last are on their way from memory.
void IndexSearch::run() {
  find_entries();
  const auto fetch = [&](std::size_t lookup) {
    // The processor notices by itself that a longer cell is read in order.
    constexpr std::uint32_t most_entries = 256;
    for (const ContextCell& cell :
         lookup < lookups_.size() ? cells_of(lookups_[lookup]) : std::span<const ContextCell>()) {
      prefetch(
          index_->contexts().subspan(cell.first, std::min(cell.end - cell.first, most_entries)));
    }
  };
  fetch(0);
  std::span<const ContextHit> last;
  for (std::size_t i = 0; i < lookups_.size(); ++i) {
    fetch(i + 1);
    const std::span<const ContextHit> passed = scan(lookups_[i], passed_.at(i % 2));
    if (i > 0) {
      add_hits(lookups_[i - 1], last);
    }
    last = passed;
  }
  if (!lookups_.empty()) {
    add_hits(lookups_.back(), last);
  }
}

}  // namespace rescaf
