#pragma once

#include <array>
#include <cstdint>

namespace rescaf {

/// A seed is this many consecutive intervals, as a k-mer is k consecutive bases.
inline constexpr std::uint32_t seed_intervals = 3;

/// The labels or sites that bound the intervals of one seed, as indices.
struct SeedPoints {
  std::array<std::uint32_t, seed_intervals + 1> points;
  /// 0 if the points are consecutive. Otherwise the point `points[0] + skipped` is left out, as it
  /// is when a site is missed or a label is false.
  std::uint32_t skipped;
};

/// Visits every seed among the points from `first` to before `end`, in the order of their first
/// points. With `may_skip`, each is followed by those that leave out one inner point.
template <class Visit>
void for_each_seed(std::uint32_t first, std::uint32_t end, bool may_skip, Visit visit) {
  for (; first + seed_intervals < end; ++first) {
    const std::uint32_t max_skipped =
        may_skip && first + seed_intervals + 1 < end ? seed_intervals : 0;
    for (std::uint32_t skipped = 0; skipped <= max_skipped; ++skipped) {
      SeedPoints seed{{first}, skipped};
      for (std::uint32_t i = 1; i <= seed_intervals; ++i) {
        seed.points[i] = first + i + (skipped != 0 && i >= skipped ? 1 : 0);
      }
      visit(seed);
    }
  }
}

}  // namespace rescaf
