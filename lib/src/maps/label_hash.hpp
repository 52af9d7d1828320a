#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>

namespace rescaf {

/// Recognises a molecule that occurs twice in the input, whose labels are then the same to the bit.
inline std::size_t hash_of_labels(std::span<const double> labels) {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(labels.data()), labels.size_bytes()});
}

}  // namespace rescaf
