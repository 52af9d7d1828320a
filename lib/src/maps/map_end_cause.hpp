#pragma once

#include <cstdint>

// Why a consensus map ends. `formats/results/assemblies/map_table.hpp` has the name and meaning of
// each cause.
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
