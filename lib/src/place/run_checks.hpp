#pragma once

#include <algorithm>
#include <cstdint>

#include "rescaf/place.hpp"

namespace rescaf {

// What the log and the report both judge a run by.

inline constexpr int confident_mapq = 20;
inline constexpr double mapq_per_confidence = 10;

constexpr int mapq_of(double confidence) {
  return static_cast<int>(std::min(mapq_per_confidence * confidence, double{max_mapq}));
}

/// A molecule with so many labels should fit, if it comes from the reference.
inline constexpr std::size_t min_labels_to_expect_place = 12;

// No working run of the real sets or the simulated ones comes near these.
inline constexpr double least_share_fitting = 0.25;
inline constexpr double most_miss_rate = 0.4;
inline constexpr double most_false_rate = 7;

/// This points to a file that was misread. (chosen)
constexpr bool have_hardly_any_labels(std::uint64_t too_few_labels, std::uint64_t molecules) {
  constexpr double most_share = 0.9;
  return static_cast<double>(too_few_labels) > most_share * static_cast<double>(molecules);
}

/// Either of these points to the wrong enzyme or the wrong reference.
constexpr bool do_few_fit(std::uint64_t placed, std::uint64_t long_placed,
                          std::uint64_t long_molecules) {
  return long_molecules > 0 ? static_cast<double>(long_placed) <
                                  least_share_fitting * static_cast<double>(long_molecules)
                            : placed == 0;
}

constexpr bool has_very_many_errors(const ErrorModel& model) {
  return model.miss_rate > most_miss_rate || model.false_rate > most_false_rate;
}

}  // namespace rescaf
