#pragma once

#include <cstdint>
#include <vector>

#include "rescaf/place.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// A region of a map that is less trustworthy than the rest.
struct SuspectRegion {
  enum class Cause : std::uint8_t {
    short_overlap,  ///< The overlap of two merged maps, short enough to be a repeat.
    merge_point,    ///< An end of such an overlap.
    low_coverage,   ///< Few molecules cover it.
    unspanned,      ///< Few of its molecules span it.
    fork,           ///< Another map goes on differently.
    cut,            ///< Only notes that a map was cut here.
  };

  Cause cause;
  double start;
  double end;
  /// For a cut, that cut. For a fork, the cut of the other map, should a contig confirm this one.
  std::optional<MapCut> cut;
};

/// A map that guides the scaffolding. It consists of segments of the input maps, end to end.
struct GuideMap {
  /// The guide map from `start` to `end` is an input map from `from` to `to`, which may run
  /// backwards.
  struct InputSegment {
    [[nodiscard]] double on_input(double at) const;

    std::uint32_t map;
    double start, end;
    double from, to;
  };

  static GuideMap of(std::uint32_t number, const ReferenceMap& map);

  /// Backwards if `to` lies before `from`. Its lengths are multiplied by `scale`.
  [[nodiscard]] GuideMap part(double from, double to, double scale = 1) const;
  void append(const GuideMap& next);

  [[nodiscard]] const InputSegment& segment_at(double at) const;
  [[nodiscard]] MapPlace origin_of(double at) const;
  [[nodiscard]] std::size_t sites_between(double one, double other) const;

  std::vector<Position> sites;
  double length = 0;
  std::vector<InputSegment> segments;
  std::vector<SuspectRegion> suspect_regions;
};

/// The parts of a map between ascending cuts.
std::vector<GuideMap> cut_apart(const GuideMap& map, std::span<const double> cuts);

std::vector<ReferenceMap> views_of(std::span<const GuideMap> maps);

}  // namespace rescaf
