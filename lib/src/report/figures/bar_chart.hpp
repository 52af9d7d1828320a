#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace rescaf {

struct Bar {
  std::string_view label;
  std::uint64_t count = 0;
  std::string_view paint;
};

/// A row for each that has a count, with its share of all.
std::string bar_chart(std::span<const Bar> bars, std::string_view description);

}  // namespace rescaf
