#include "place/seed/seed_index.hpp"

#include <numeric>

#include "maps/seed_points.hpp"
#include "place/seed/context_scan.hpp"

namespace rescaf {
namespace {

std::uint8_t whole_level(double length) {
  return static_cast<std::uint8_t>(std::min<double>(level_of(length), top_level));
}

/// For each site, the levels of its distances to the next site and to the one after.
using Levels = std::vector<std::array<std::uint8_t, 2>>;

Levels levels_of(std::span<const double> at) {
  Levels levels(at.size());
  for (std::size_t site = 0; site + 1 < at.size(); ++site) {
    levels[site] = {whole_level(at[site + 1] - at[site]),
                    whole_level(at[std::min(site + 2, at.size() - 1)] - at[site])};
  }
  return levels;
}

/// Calls `visit(entry, last site)` for each seed of the reference.
template <class Visit>
void for_each_entry(const ResolvedSites& resolved_sites, const Levels& levels, Visit visit) {
  for (const ResolvedSites::Contig& contig : resolved_sites.contigs()) {
    for_each_seed(contig.first_site, contig.end_site, true, [&](const SeedPoints& seed) {
      const auto& [points, skipped] = seed;
      if (!contig.owns(resolved_sites.at(points[0]))) {
        return;
      }
      SeedIndex::IndexedSeed entry{
          points[0],
          {},
          static_cast<std::uint8_t>(skipped == 0 ? 0
                                                 : 1 + resolved_sites.kind(points[0] + skipped))};
      for (std::size_t i = 0; i < seed_intervals; ++i) {
        entry.levels[i] = levels[points[i]][points[i + 1] - points[i] - 1];
      }
      visit(entry, points.back());
    });
  }
}

}  // namespace

SeedIndex::SeedIndex(const ResolvedSites& resolved_sites) : starts_(key(cells, 0, 0) + 2, 0) {
  const std::span at = resolved_sites.positions();
  std::vector<std::uint32_t> left(at.size());
  std::vector<std::uint32_t> right(at.size());
  for (std::size_t site = 0; site < at.size(); ++site) {
    for (std::size_t other = site + 1; other < at.size(); ++other) {
      const int bit = std::max(context_bit(at[other] - at[site]), 0);
      if (bit >= context_bits) {
        break;
      }
      right[site] |= 1U << bit;
      left[other] |= 1U << bit;
    }
  }
  const Levels levels = levels_of(at);
  const auto key_of = [](const IndexedSeed& entry) {
    return key(entry.levels[0] / cell_levels, entry.levels[1] / cell_levels, entry.levels[2]);
  };
  // A counting sort. Counts go two slots up and filling advances one slot up, which leaves each
  // key's start in its own slot.
  for_each_entry(resolved_sites, levels,
                 [&](const IndexedSeed& entry, std::uint32_t) { ++starts_[key_of(entry) + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  contexts_.resize(starts_.back() + context_slack);
  std::ranges::fill(std::span(contexts_).last(context_slack), 0);
  // The slots lie far apart in memory, so each is prefetched some seeds before it is written.
  struct PendingSeed {
    std::uint32_t place;
    IndexedSeed entry;
    std::uint64_t context;
  };
  constexpr std::size_t delay = 32;
  std::array<PendingSeed, delay> waiting{};
  std::size_t count = 0;
  const auto write = [&](const PendingSeed& seed) {
    entries_[seed.place] = seed.entry;
    contexts_[seed.place] = seed.context;
  };
  for_each_entry(resolved_sites, levels, [&](const IndexedSeed& entry, std::uint32_t last) {
    PendingSeed& slot = waiting[count % delay];
    if (count++ >= delay) {
      write(slot);
    }
    slot = {starts_[key_of(entry) + 1]++, entry,
            left[entry.site] | (std::uint64_t{right[last]} << context_bits)};
    __builtin_prefetch(&entries_[slot.place]);
    __builtin_prefetch(&contexts_[slot.place]);
  });
  std::ranges::for_each(std::span(waiting).first(std::min(count, delay)), write);
}

}  // namespace rescaf
