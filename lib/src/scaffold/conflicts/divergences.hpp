#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "scaffold/align/sections.hpp"

namespace rescaf {

/// A place where a contig leaves a map that goes on.
struct Divergence {
  [[nodiscard]] bool is_at(const SuspectRegion& suspect_region) const {
    return at > suspect_region.start - reach && at < suspect_region.end + reach;
  }

  std::uint32_t map;
  double at;
  bool goes_right;
  double reach;      ///< How far off `at` may be.
  double on_contig;  ///< The position on the contig of its last pair with the map.
  bool is_spanned;   ///< Another contig agrees with the map on both sides.
  /// The haplotype that the guide maps leave out agrees with the contig.
  bool has_allele = false;
  std::optional<MapEvidence> against_map = std::nullopt;
};

/// What a contig's end is, if it leaves the map and has too few sites to be aligned.
enum class ShortEnd : std::uint8_t {
  none,     ///< There is no such end.
  foreign,  ///< It fits at another place.
  shifted,  ///< It fits beyond an indel.
  unknown,  ///< It fits nowhere, as an insertion of the other haplotype would.
};

/// A break in a contig, with a divergence for each side on which it lies within a map.
struct Conflict {
  [[nodiscard]] bool are_all_maps_suspect() const {
    return std::ranges::all_of(divergences,
                               [](const Divergence& one) { return one.against_map.has_value(); });
  }

  std::uint32_t contig;
  BaseRange interval;
  std::vector<Divergence> divergences;
  bool meets_map_end = false;
  bool is_on_a_map = false;  ///< One of the input maps agrees with the contig across the break.
  ShortEnd short_end = ShortEnd::none;
};

/// Lists the breaks of all contigs, before any blame is assigned.
std::vector<Conflict> find_conflicts(const AlignedDraft& aligned_draft, const GapSearch& search);

/// The points where two maps were merged and a contig leaves them. What those maps share may be a
/// repeat.
std::vector<MapPlace> refuted_merge_points(std::span<const Conflict> conflicts,
                                           const GuideMaps& guide);

}  // namespace rescaf
