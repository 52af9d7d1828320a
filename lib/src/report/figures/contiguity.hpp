#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

struct LengthSeries {
  std::string_view paint;
  std::string_view label;
  std::vector<Position> lengths;
};

/// Nx against x; nothing if a series is empty.
std::string contiguity_figure(const std::vector<LengthSeries>& all, std::string_view description);

}  // namespace rescaf
