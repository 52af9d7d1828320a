#include "scaffold/conflicts/cut_maps.hpp"

#include <algorithm>
#include <utility>

#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// Cuts whose intervals overlap are one, in the middle of them all.
std::vector<double> add_suspect_regions(std::vector<SuspectRegion> suspect_regions, GuideMap& map) {
  std::ranges::stable_sort(suspect_regions, {}, &SuspectRegion::start);
  std::vector<SuspectRegion> cuts;
  for (const SuspectRegion& suspect_region : suspect_regions) {
    if (suspect_region.cause != SuspectRegion::Cause::cut) {
      map.suspect_regions.push_back(suspect_region);
    } else if (cuts.empty() || suspect_region.start > cuts.back().end) {
      cuts.push_back(suspect_region);
    } else {
      cuts.back().end = std::max(cuts.back().end, suspect_region.end);
    }
  }
  std::vector<double> places;
  for (SuspectRegion& suspect_region : cuts) {
    suspect_region.start = suspect_region.end =
        places.emplace_back((suspect_region.start + suspect_region.end) / 2);
    if (suspect_region.cut) {
      suspect_region.cut->place = map.origin_of(suspect_region.start);
    }
    map.suspect_regions.push_back(suspect_region);
  }
  return places;
}

/// A few pairs beyond a cut are those that chance has added.
void move_onto_parts(const ContigAlignment& alignment, std::span<const double> cuts,
                     std::uint32_t first_part, std::vector<ContigAlignment>& moved) {
  const auto part_of = [&](const PositionPair& pair) {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(cuts, pair.map) - cuts.begin());
  };
  for (auto first = alignment.pairs.begin(); first != alignment.pairs.end();) {
    const std::uint32_t part = part_of(*first);
    const auto end = std::find_if(first, alignment.pairs.end(),
                                  [&](const PositionPair& pair) { return part_of(pair) != part; });
    ContigAlignment own{first_part + part,
                        alignment.is_reversed,
                        alignment.evidence,
                        alignment.confidence,
                        {first, end}};
    own.evidence *=
        static_cast<double>(own.pairs.size()) / static_cast<double>(alignment.pairs.size());
    for (PositionPair& pair : own.pairs) {
      pair.map -= part == 0 ? 0 : cuts[part - 1];
    }
    if (own.pairs.size() >= std::min(alignment.pairs.size(), params::min_contradicting_points)) {
      moved.push_back(std::move(own));
    }
    first = end;
  }
}

}  // namespace

void cut_maps(AlignedDraft& aligned_draft,
              std::span<const std::vector<SuspectRegion>> suspect_regions_by_map) {
  GuideMaps& guide = aligned_draft.guide;
  std::vector<GuideMap> maps = std::exchange(guide.maps, {});
  const std::vector<double> stretches = std::exchange(guide.stretches, {});
  std::vector<std::vector<double>> cuts;
  std::vector<std::uint32_t> first_parts;
  for (std::size_t number = 0; number < maps.size(); ++number) {
    first_parts.push_back(static_cast<std::uint32_t>(guide.maps.size()));
    cuts.push_back(add_suspect_regions(suspect_regions_by_map[number], maps[number]));
    std::ranges::move(cut_apart(maps[number], cuts.back()), std::back_inserter(guide.maps));
    guide.stretches.resize(guide.maps.size(), stretches[number]);
  }
  for (AlignedContig& contig : aligned_draft.contigs) {
    for (const ContigAlignment& alignment : std::exchange(contig.alignments, {})) {
      move_onto_parts(alignment, cuts[alignment.map], first_parts[alignment.map],
                      contig.alignments);
    }
  }
}

}  // namespace rescaf
