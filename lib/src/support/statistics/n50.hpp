#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// The greatest length such that those at least as long hold half of all bases; 0 for none.
inline Position n50(std::vector<Position> lengths) {
  std::ranges::sort(lengths, std::greater{});
  Position wanted = std::reduce(lengths.begin(), lengths.end());
  const auto middle =
      std::ranges::find_if(lengths, [&](Position length) { return (wanted -= 2 * length) <= 0; });
  return middle == lengths.end() ? 0 : *middle;
}

}  // namespace rescaf
