#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "scaffold/align/sections.hpp"

namespace rescaf {

/// Where a contig leaves a map that goes on.
struct Divergence {
  [[nodiscard]] bool is_at(const SuspectRegion& suspect_region) const {
    return at > suspect_region.start - reach && at < suspect_region.end + reach;
  }

  std::uint32_t map;
  double at;
  bool goes_right;
  double reach;             ///< How far off `at` may be.
  double on_contig;         ///< Its last pair with the map.
  bool is_spanned;          ///< Another contig agrees with the map on both sides.
  bool has_allele = false;  ///< The haplotype that the guide leaves out agrees with the contig.
  std::optional<MapEvidence> against_map = std::nullopt;
};

/// What an end of a contig is, that has too few sites to be matched and leaves the map.
enum class ShortEnd : std::uint8_t {
  none,     ///< There is no such end.
  foreign,  ///< It fits at another place.
  shifted,  ///< It fits beyond an indel.
  unknown,  ///< It fits nowhere, as an insertion of the other haplotype would.
};

/// A break, with a departure for each side on which the contig has a place within a map.
struct Conflict {
  [[nodiscard]] bool are_all_maps_suspect() const {
    return std::ranges::all_of(divergences,
                               [](const Divergence& one) { return one.against_map.has_value(); });
  }

  std::uint32_t contig;
  BaseRange interval;
  std::vector<Divergence> divergences;
  bool meets_map_end = false;
  bool is_on_a_map = false;  ///< One of the input's agrees with the contig all round the break.
  ShortEnd short_end = ShortEnd::none;
};

/// Before any witness is heard.
std::vector<Conflict> find_conflicts(const AlignedDraft& aligned_draft, const GapSearch& search);

/// The seams of merged maps at which a contig leaves them: what they share may be a repeat.
std::vector<MapPlace> refuted_merge_points(std::span<const Conflict> conflicts,
                                           const GuideMaps& guide);

}  // namespace rescaf
