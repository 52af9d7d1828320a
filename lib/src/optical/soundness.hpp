#pragma once

#include <cstdint>

#include "rescaf/error_model.hpp"

namespace rescaf {

// What the log and the report both judge a run by.

inline constexpr int confident_mapq = 20;

/// A molecule with so many labels should fit, if it comes from the reference.
inline constexpr std::size_t telling_labels = 12;

/// Either of these points to the wrong enzyme or the wrong reference.
constexpr bool do_few_fit(std::uint64_t placed, std::uint64_t telling_placed,
                          std::uint64_t telling) {
  return telling > 0 ? 4 * telling_placed < telling : placed == 0;
}

constexpr bool has_very_many_errors(const ErrorModel& model) {
  return model.miss_rate > 0.4 || model.false_rate > 7;
}

}  // namespace rescaf
