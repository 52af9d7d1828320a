#pragma once

#include <cstdint>

namespace rescaf {

enum class MapEndCause : std::uint8_t {
  unknown,
  molecules_end,
  no_labels,
  low_depth,
  disagreement,
  branch,
  repeat,
  circle
};

}  // namespace rescaf
