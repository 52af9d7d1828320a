#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// The inner loop of chaining: a dynamic program over a band of sites, vectorised along each row.
namespace rescaf {

/// The number of resolved sites against which each label is tried. It is a whole number of SIMD
/// vectors. A wider band would follow larger indels, and be slower. Chosen, not tuned.
inline constexpr std::size_t band_width = 16;
/// A step may skip one label less than this as false, and one site less than `sites_back` as
/// missed. Higher values would bridge longer runs of errors, and be slower. Chosen, not tuned.
inline constexpr std::size_t labels_back = 4;
inline constexpr std::size_t sites_back = 6;
/// A step that skips several labels and several sites is too unlikely to be scored as anything but
/// an indel. These are the most sites back for each number of labels back. Chosen, not tuned.
inline constexpr std::array<std::size_t, labels_back> fitted_sites_back{sites_back, 5, 3, 2};
inline constexpr float impossible = -1e30F;

/// Scores a step from an earlier label to a later one, given the distance between their sites. The
/// sizing error is normal or wide, whichever fits better. An indel has one fixed score.
struct StepScore {
  float length;
  float core;
  float core_curve;
  float tail;
  float tail_curve;
  float indel;

  /// The step's score, added to `so_far` with the same rounding as in the band.
  [[nodiscard]] float fit(float site_distance, float so_far = 0) const {
    const float square = (length - site_distance) * (length - site_distance);
    return std::max((so_far - (core_curve * square)) + core,
                    (so_far - (tail_curve * square)) + tail);
  }
};

/// One row of the dynamic program: a label against `band_width` consecutive sites.
struct alignas(band_width * sizeof(float)) BandRow {
  /// Unused cells on both sides let a later row load its predecessors without a test.
  static constexpr std::size_t margin = band_width;
  static constexpr std::size_t cells = margin + band_width + band_width + margin;

  static constexpr std::array<float, cells> unused() {
    std::array<float, cells> row{};
    row.fill(impossible);
    return row;
  }

  /// `score` is that of the best chain that ends in each pair. `unmissed` is the same less the log
  /// probability of missing all sites so far, so that a step needs one subtraction for its missed
  /// sites.
  std::array<float, cells> score = unused();
  std::array<float, cells> unmissed = unused();
  /// The steps to this label from each of the `labels_back` labels before it.
  const StepScore* steps = nullptr;
  std::size_t first_column = 0;  ///< At least `sites_back`, and at least that of the row above.
  float start = 0;               ///< The score of a chain that begins here.
  float best = 0;
};

/// The resolved sites that a band covers, one per column.
struct BandColumns {
  const float* at;
  /// The running sum of the log probabilities of missing each site.
  const float* missed_so_far;
  const float* first_row_gate;  ///< 0, or `impossible` where the first row may start no chain.
  const float* gate;            ///< 0, or `impossible` beyond the contig.
};

/// Fills `score`, `unmissed` and `best`.
void fill_band(std::span<BandRow> rows, const BandColumns& columns);

}  // namespace rescaf
