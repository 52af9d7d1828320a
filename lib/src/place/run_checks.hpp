#pragma once

#include <algorithm>
#include <cstdint>

#include "rescaf/place.hpp"

namespace rescaf {

// The checks by which both the log and the report judge a run of `place`.

/// A place with this mapq is confident: it is wrong once in a hundred times. This is the field's
/// convention.
inline constexpr int confident_mapq = 20;
/// A confidence is -log10 of a probability, and mapq is the same on the Phred scale.
inline constexpr double mapq_per_confidence = 10;

constexpr int mapq_of(double confidence) {
  return static_cast<int>(std::min(mapq_per_confidence * confidence, double{max_mapq}));
}

/// A molecule with this many labels should be placed if it comes from the reference. A lower value
/// would blame good runs for their short molecules. Chosen, not tuned.
inline constexpr std::size_t min_labels_to_expect_place = 12;

// A run is suspect if a smaller fraction of those molecules is placed, or if its rates of missed
// sites and of false labels per 100 kb are higher. They change only warnings. Chosen so that no
// working real or simulated run comes near them.
inline constexpr double min_placed_fraction = 0.25;
inline constexpr double max_miss_rate = 0.4;
inline constexpr double max_false_rate = 7;

/// Whether over 90% of the molecules have too few labels, which points to a misread file. The limit
/// is chosen, not tuned.
constexpr bool have_hardly_any_labels(std::uint64_t too_few_labels, std::uint64_t molecules) {
  constexpr double most_share = 0.9;
  return static_cast<double>(too_few_labels) > most_share * static_cast<double>(molecules);
}

/// Either of these points to the wrong enzyme or the wrong reference.
constexpr bool do_few_fit(std::uint64_t placed, std::uint64_t long_placed,
                          std::uint64_t long_molecules) {
  return long_molecules > 0 ? static_cast<double>(long_placed) <
                                  min_placed_fraction * static_cast<double>(long_molecules)
                            : placed == 0;
}

constexpr bool has_very_many_errors(const ErrorModel& model) {
  return model.miss_rate > max_miss_rate || model.false_rate > max_false_rate;
}

/// Whether a contig counts when the depth is averaged. A draft genome may have thousands that are
/// too short for any molecule, and they say nothing of the run.
constexpr bool counts_for_depth(double length, bool has_molecules) {
  // About what a confident place needs on a large genome, in bp. Chosen, not tuned.
  constexpr double min_placeable_length = 100'000;
  return has_molecules || length >= min_placeable_length;
}

/// The fraction of the molecules that may occur twice. A few are alike by chance. Chosen, not
/// tuned.
inline constexpr double max_repeated_fraction = 0.01;

}  // namespace rescaf
