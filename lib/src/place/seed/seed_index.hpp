#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "maps/resolved_sites.hpp"
#include "place/seed/parameters.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

/// A length's level: a square-root scale on which the sizing error is about the same everywhere.
inline double level_of(double length) {
  return std::sqrt(std::max(length, 0.0) + params::level_offset) - std::sqrt(params::level_offset);
}

inline constexpr int top_level = 255;
inline constexpr int context_bits = 32;

/// The bit of a context for something this far from the seed; may be out of range.
inline int context_bit(double distance) {
  // A cast rounds towards 0, and is quicker than std::floor.
  const double bit =
      (level_of(distance) - params::context_first_level) * (1 / params::context_levels_per_bit);
  return static_cast<int>(bit + context_bits) - context_bits;
}

/// The distance at which a context's last bit ends.
inline double context_reach() {
  const double root = std::sqrt(params::level_offset) + params::context_first_level +
                      (context_bits * params::context_levels_per_bit);
  return (root * root) - params::level_offset;
}

/// Indexes every three consecutive intervals of the reference by their lengths, also with one site
/// skipped. Each such seed carries a context, which is a bit mask of the sites within about 24 kb
/// on either side. So most chance hits are rejected by one sequential scan, without a look at the
/// reference.
class SeedIndex {
 public:
  struct IndexedSeed {
    std::uint32_t site;  ///< The seed's first site.
    std::array<std::uint8_t, 3> levels;
    /// 0 if no site is skipped, and otherwise the skipped site's kind plus 1.
    std::uint8_t skipped;
  };

  /// The first two levels are looked up in cells of this many; the third exactly.
  static constexpr int cell_levels = 4;

  explicit SeedIndex(const ResolvedSites& resolved_sites);

  /// The entries are sorted by this key.
  static std::uint32_t key(int first_cell, int second_cell, int level) {
    return static_cast<std::uint32_t>((((first_cell * cells) + second_cell) * (top_level + 1)) +
                                      level);
  }

  /// For each key, the first entry that has it or a higher one.
  [[nodiscard]] std::span<const std::uint32_t> starts() const { return starts_; }
  [[nodiscard]] std::span<const IndexedSeed> entries() const { return entries_; }
  /// One for each entry, with the left side in the low 32 bits.
  [[nodiscard]] std::span<const std::uint64_t> contexts() const { return contexts_; }

 private:
  static constexpr int cells = (top_level + 1) / cell_levels;

  Buffer<std::uint32_t> starts_;
  Buffer<IndexedSeed> entries_;
  Buffer<std::uint64_t> contexts_;
};

}  // namespace rescaf
