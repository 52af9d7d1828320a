#include "scaffold/conflicts/divergences.hpp"

#include <cmath>

#include "scaffold/conflicts/short_end_search.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

void add_divergence(const ContigSection& section, Side side, const BreakFinder& break_finder,
                    const GuideMaps& guide, Conflict& conflict) {
  if (!section.has_place()) {
    return;
  }
  const ContigAlignment& alignment = section.alignment;
  const double at = break_finder.last_agreement(alignment, side);
  const bool goes_right = (side == Side::tail) != alignment.is_reversed;
  const GuideMap& map = guide.maps[alignment.map];
  if (map.sites_between(at, goes_right ? map.length : 0) < params::min_contradicting_points) {
    conflict.meets_map_end = true;
    return;
  }
  const double reach = std::max(static_cast<double>(conflict.interval.length()) / 2,
                                params::fork_uncertainty_sites * guide.spacing);
  // The alignment of another contig that also leaves the map here may run on a few sites by chance.
  const double beyond =
      reach + (static_cast<double>(params::min_contradicting_points) * guide.spacing);
  conflict.divergences.push_back(
      {alignment.map, at, goes_right, reach, alignment.outermost(side).contig,
       break_finder.is_spanned_by_other(alignment.map, at - beyond, at + beyond)});
}

/// The first sites of bases that have no place, from the side at which they leave a map.
EndSites end_sites_from(const AlignedContig& contig, BaseRange bases, Side side) {
  const auto from = static_cast<double>(side == Side::head ? bases.start : bases.end);
  return end_sites_of(contig, from, -outwards(side) * static_cast<double>(bases.length()));
}

}  // namespace

std::vector<Conflict> find_conflicts(const AlignedDraft& aligned_draft, const GapSearch& search) {
  const BreakFinder::CoveredIntervals covered = BreakFinder::covered_intervals(aligned_draft);
  ShortEndSearch short_ends(aligned_draft, search);
  std::vector<Conflict> conflicts;
  for (std::uint32_t number = 0; number < aligned_draft.contigs.size(); ++number) {
    const AlignedContig& contig = aligned_draft.contigs[number];
    const BreakFinder break_finder(aligned_draft, covered, search, number);
    const std::vector<ContigSection> sections = sections_of(contig, break_finder, {});
    for (std::size_t i = 0; i + 1 < sections.size(); ++i) {
      const std::optional<BaseRange>& interval = sections[i].break_after;
      if (!interval) {
        continue;
      }
      Conflict& conflict = conflicts.emplace_back(Conflict{number, *interval, {}});
      add_divergence(sections[i], Side::tail, break_finder, aligned_draft.guide, conflict);
      add_divergence(sections[i + 1], Side::head, break_finder, aligned_draft.guide, conflict);
      for (const auto& [section, side] : {std::pair(i, Side::tail), std::pair(i + 1, Side::head)}) {
        if (sections[section].has_place()) {
          continue;
        }
        const EndSites end_sites = end_sites_from(contig, sections[section].bases, side);
        conflict.meets_map_end = conflict.meets_map_end || short_ends.fits_at_map_end(end_sites);
        if (conflict.divergences.size() == 1 && (section == 0 || section + 1 == sections.size())) {
          conflict.short_end = short_ends.kind_of_end(end_sites, conflict.divergences.front());
        }
      }
    }
  }
  return conflicts;
}

std::vector<MapPlace> refuted_merge_points(std::span<const Conflict> conflicts,
                                           const GuideMaps& guide) {
  std::vector<MapPlace> merge_points;
  for (const Conflict& conflict : conflicts) {
    for (const Divergence& divergence : conflict.divergences) {
      const GuideMap& map = guide.maps[divergence.map];
      for (const SuspectRegion& suspect_region : map.suspect_regions) {
        if (suspect_region.cause == SuspectRegion::Cause::merge_point &&
            divergence.is_at(suspect_region)) {
          merge_points.push_back(map.origin_of(suspect_region.start));
        }
      }
    }
  }
  return merge_points;
}

}  // namespace rescaf
