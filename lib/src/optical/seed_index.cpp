#include "optical/seed_index.hpp"

#include <numeric>

#include "optical/context_scan.hpp"

namespace rescaf {
namespace {

std::uint8_t whole_level(double length) {
  return static_cast<std::uint8_t>(std::min<double>(level_of(length), top_level));
}

/// Of each mark, the levels of the ways to the next and to the one after.
using Levels = std::vector<std::array<std::uint8_t, 2>>;

Levels levels_of(std::span<const double> at) {
  Levels levels(at.size());
  for (std::size_t mark = 0; mark + 1 < at.size(); ++mark) {
    levels[mark] = {whole_level(at[mark + 1] - at[mark]),
                    whole_level(at[std::min(mark + 2, at.size() - 1)] - at[mark])};
  }
  return levels;
}

/// Calls `visit(entry, last mark)`.
template <class Visit>
void for_each_seed(const Marks& marks, const Levels& levels, Visit visit) {
  for (const Marks::Contig& contig : marks.contigs()) {
    for (std::uint32_t first = contig.first_mark; first + 3 < contig.end_mark; ++first) {
      const std::uint32_t variants = first + 4 < contig.end_mark ? 4 : 1;
      for (std::uint32_t skipped = 0; skipped < variants && contig.owns(marks.at(first));
           ++skipped) {
        SeedIndex::Entry entry{
            first,
            {},
            static_cast<std::uint8_t>(skipped == 0 ? 0 : 1 + marks.kind(first + skipped))};
        std::uint32_t mark = first;
        for (std::uint8_t& level : entry.levels) {
          const std::uint32_t leaps = mark + 1 == first + skipped ? 1 : 0;
          level = levels[mark][leaps];
          mark += 1 + leaps;
        }
        visit(entry, mark);
      }
    }
  }
}

}  // namespace

SeedIndex::SeedIndex(const Marks& marks) : starts_(key(cells, 0, 0) + 2, 0) {
  const std::span at = marks.positions();
  std::vector<std::uint32_t> left(at.size());
  std::vector<std::uint32_t> right(at.size());
  for (std::size_t mark = 0; mark < at.size(); ++mark) {
    for (std::size_t other = mark + 1; other < at.size(); ++other) {
      const int bit = std::max(context_bit(at[other] - at[mark]), 0);
      if (bit >= context_bits) {
        break;
      }
      right[mark] |= 1U << bit;
      left[other] |= 1U << bit;
    }
  }
  const Levels levels = levels_of(at);
  const auto key_of = [](const Entry& entry) {
    return key(entry.levels[0] / cell_levels, entry.levels[1] / cell_levels, entry.levels[2]);
  };
  // Counted two places up and filled one place up, which leaves the starts in their own places.
  for_each_seed(marks, levels,
                [&](const Entry& entry, std::uint32_t) { ++starts_[key_of(entry) + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  contexts_.resize(starts_.back() + context_slack);
  std::ranges::fill(std::span(contexts_).last(context_slack), 0);
  // The places lie far apart in memory, so each is fetched some seeds before it is written.
  struct Waiting {
    std::uint32_t place;
    Entry entry;
    std::uint64_t context;
  };
  constexpr std::size_t delay = 32;
  std::array<Waiting, delay> waiting{};
  std::size_t count = 0;
  const auto write = [&](const Waiting& seed) {
    entries_[seed.place] = seed.entry;
    contexts_[seed.place] = seed.context;
  };
  for_each_seed(marks, levels, [&](const Entry& entry, std::uint32_t last) {
    Waiting& slot = waiting[count % delay];
    if (count++ >= delay) {
      write(slot);
    }
    slot = {starts_[key_of(entry) + 1]++, entry,
            left[entry.mark] | (std::uint64_t{right[last]} << context_bits)};
    __builtin_prefetch(&entries_[slot.place]);
    __builtin_prefetch(&contexts_[slot.place]);
  });
  std::ranges::for_each(std::span(waiting).first(std::min(count, delay)), write);
}

}  // namespace rescaf
