#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace rescaf {

/// A place between two bases: the number of bases to its left.
using Position = std::int64_t;

/// The largest magnitude of a position or a finite penalty (about 7e13).
inline constexpr Position max_position = Position{1} << 46;

/// The bases from `start` to before `end`.
struct BaseRange {
  Position start = 0;
  Position end = 0;

  [[nodiscard]] Position length() const { return end - start; }
};

/// A sum of distances. Ten million distances of 2^40 already exceed 64 bits.
__extension__ using Cost = __int128;

/// Decimal digits of a cost, which the standard library cannot print.
std::string to_string(Cost cost);

/// An index into a list of sites; a type of its own so that it cannot pass for a position.
enum class SiteIndex : std::uint32_t { none = UINT32_MAX };

constexpr std::size_t to_index(SiteIndex site) {
  return static_cast<std::size_t>(site);
}

constexpr SiteIndex to_site(std::size_t index) {
  return static_cast<SiteIndex>(index);
}

/// The most fragments, and the most sites, that one problem may hold.
inline constexpr std::size_t max_points = UINT32_MAX - 1;

}  // namespace rescaf
