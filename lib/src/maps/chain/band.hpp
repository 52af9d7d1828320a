#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// The inner loop of chaining.
namespace rescaf {

inline constexpr std::size_t band_width = 16;
inline constexpr std::size_t labels_back = 4;
inline constexpr std::size_t sites_back = 6;
inline constexpr float impossible = -1e30F;

/// The score of a step from an earlier label, by the distance of the two marks: the better of a
/// normal error and a wide one. An indel has one price whatever lies between.
struct StepScore {
  float length;
  float core;
  float core_curve;
  float tail;
  float tail_curve;
  float indel;

  [[nodiscard]] float fit(float site_distance) const {
    const float square = (length - site_distance) * (length - site_distance);
    return std::max(core - (core_curve * square), tail - (tail_curve * square));
  }
};

/// A label against `band_width` marks.
struct BandRow {
  /// Unused cells on both sides let a later row load its predecessors without a test.
  static constexpr std::size_t margin = 8;
  static constexpr std::size_t cells = margin + band_width + band_width + margin;

  static constexpr std::array<float, cells> unused() {
    std::array<float, cells> row{};
    row.fill(impossible);
    return row;
  }

  /// The best chain that ends in each pair; and that, less the log chance to miss all marks so far.
  std::array<float, cells> score = unused();
  std::array<float, cells> unmissed = unused();
  const StepScore* steps = nullptr;  ///< From 1 to `labels_back` labels back.
  std::size_t first_column = 0;  ///< Never less than `sites_back`, or than that of the row above.
  float start = 0;               ///< The score of a chain that begins here.
  float best = 0;
};

/// The marks under a band.
struct BandColumns {
  const float* at;
  const float* missed_so_far;   ///< Sums of log chances, up to and with each mark.
  const float* first_row_gate;  ///< 0, or `impossible` where the first row may start no chain.
  const float* gate;            ///< 0, or `impossible` beyond the contig.
};

/// Fills `score`, `unmissed` and `best`.
void fill_band(std::span<BandRow> rows, const BandColumns& columns);

}  // namespace rescaf
