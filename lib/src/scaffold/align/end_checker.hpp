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

/// The start of some bases of a contig, as far as it is looked for on a map.
struct EndSites {
  std::vector<double> resolved_sites;  ///< As distances from that start.
  double length = 0;
};

/// Of the bases from a place up to `reach`, of either sign.
EndSites end_sites_of(const AlignedContig& contig, double from, double reach);

/// Going inwards from one end, the outer site of the so-manieth clean step.
double clean_end(const ContigAlignment& alignment, Side side, int steps);

/// How what lies beyond a match of one contig fits the map.
class EndChecker {
 public:
  EndChecker(const GuideMaps& guide, const GapSearch& search, const AlignedContig& contig)
      : guide_(&guide), search_(&search), contig_(&contig) {}

  [[nodiscard]] double rest_of_contig(const ContigAlignment& alignment, Side side) const;
  [[nodiscard]] double rest_of_map(const ContigAlignment& alignment, Side side) const;

  /// The gaps beyond a base, from the nearest, with their ends in that order too.
  [[nodiscard]] std::vector<std::pair<double, double>> gaps_beyond(double at, Side side) const;
  [[nodiscard]] bool misfits_up_to(const ContigAlignment& alignment, Side side,
                                   double distance) const;
  /// From the first gap to a block that does not fit, if there is one.
  [[nodiscard]] std::optional<BaseRange> misfit_after_gap(const ContigAlignment& alignment,
                                                          Side side) const;
  /// In an end of a piece that lies as the match does.
  [[nodiscard]] EndSupport end_support(const ContigAlignment& alignment, Side side,
                                       double end) const;

 private:
  enum class EndFit : std::uint8_t { none, rough, good };

  /// Of so many marks at an end of the contig, where the match puts them.
  [[nodiscard]] EndFit fit_of_last(std::size_t count, const ContigAlignment& alignment,
                                   Side side) const;
  [[nodiscard]] bool fits_within(double from, double reach, const FreeStretch& stretch,
                                 bool is_reversed, double least_fit) const;

  const GuideMaps* guide_;
  const GapSearch* search_;
  const AlignedContig* contig_;
};

}  // namespace rescaf
