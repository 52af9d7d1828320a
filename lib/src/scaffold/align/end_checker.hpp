#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

constexpr double outwards(Side side) {
  return side == Side::head ? -1 : 1;
}

/// The ascending distances from a place to the points beyond it, up to `reach`, of either sign.
template <class Points>
std::vector<double> distances_within(const Points& points, double from, double reach) {
  const auto as_double = [](auto point) { return static_cast<double>(point); };
  const auto [low, high] = std::minmax({from, from + reach});
  std::vector<double> distances;
  for (auto point = std::ranges::lower_bound(points, low + 1, {}, as_double);
       point != points.end() && as_double(*point) < high - 1; ++point) {
    distances.push_back(std::abs(as_double(*point) - from));
  }
  if (reach < 0) {
    std::ranges::reverse(distances);
  }
  return distances;
}

/// The first sites of a stretch of a contig, which are searched for on a map.
struct EndSites {
  std::vector<double> resolved_sites;  ///< As distances from that start.
  double length = 0;
};

/// The first sites from `from` on, over `reach` bp in either direction.
EndSites end_sites_of(const AlignedContig& contig, double from, double reach);

/// Counts `steps` clean steps inwards from one end, and returns the outer site of the last.
double clean_end(const ContigAlignment& alignment, Side side, int steps);

/// Tests how well the part of a contig that lies beyond an alignment fits the map.
class EndChecker {
 public:
  EndChecker(const GuideMaps& guide, const GapSearch& search, const AlignedContig& contig)
      : guide_(&guide), search_(&search), contig_(&contig) {}

  [[nodiscard]] double rest_of_contig(const ContigAlignment& alignment, Side side) const;
  [[nodiscard]] double rest_of_map(const ContigAlignment& alignment, Side side) const;

  /// The runs of N beyond a position, the nearest first, each with its nearer end first.
  [[nodiscard]] std::vector<std::pair<double, double>> gaps_beyond(double at, Side side) const;
  [[nodiscard]] bool misfits_up_to(const ContigAlignment& alignment, Side side,
                                   double distance) const;
  /// If a block after a run of N does not fit, the range from the first run to that block.
  [[nodiscard]] std::optional<BaseRange> misfit_after_gap(const ContigAlignment& alignment,
                                                          Side side) const;
  /// How well the map supports an end of a piece that lies as the alignment does.
  [[nodiscard]] EndSupport end_support(const ContigAlignment& alignment, Side side,
                                       double end) const;

 private:
  enum class EndFit : std::uint8_t { none, rough, good };

  /// The fit of the last `count` sites at an end of the contig, where the alignment puts them.
  [[nodiscard]] EndFit fit_of_last(std::size_t count, const ContigAlignment& alignment,
                                   Side side) const;
  [[nodiscard]] bool fits_within(double from, double reach, const FreeStretch& stretch,
                                 bool is_reversed, double least_fit) const;

  const GuideMaps* guide_;
  const GapSearch* search_;
  const AlignedContig* contig_;
};

}  // namespace rescaf
