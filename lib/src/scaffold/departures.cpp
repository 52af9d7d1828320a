#include "scaffold/departures.hpp"

#include <cmath>

#include "scaffold/loose_search.hpp"

namespace rescaf {
namespace {

void add_departure(const Run& run, Side side, const Junctions& junctions, const Guide& guide,
                   Conflict& conflict) {
  if (!run.has_place()) {
    return;
  }
  const Match& match = run.match;
  const double at = junctions.last_agreement(match, side);
  const bool goes_right = (side == Side::tail) != match.is_reversed;
  const GuideMap& map = guide.maps[match.map];
  if (map.sites_between(at, goes_right ? map.length : 0) < tuned::telling_marks) {
    conflict.meets_map_end = true;
    return;
  }
  const double reach = std::max(static_cast<double>(conflict.interval.length()) / 2,
                                tuned::fork_marks * guide.spacing);
  // The match of a contig that leaves the map here too may run on a few marks by chance.
  const double beyond = reach + (static_cast<double>(tuned::telling_marks) * guide.spacing);
  conflict.departures.push_back(
      {match.map, at, goes_right, reach, match.outermost(side).contig,
       junctions.is_spanned_by_other(match.map, at - beyond, at + beyond)});
}

/// Of bases that have no place, from the side at which they part from a map.
Lead lead_from(const MatchedContig& contig, BaseRange bases, Side side) {
  const auto from = static_cast<double>(side == Side::head ? bases.start : bases.end);
  return lead_of(contig, from, -outwards(side) * static_cast<double>(bases.length()));
}

}  // namespace

std::vector<Conflict> find_conflicts(const Matching& matching, const GapSearch& search) {
  const Junctions::Occupants occupants = Junctions::occupants_of(matching);
  LooseSearch loose(matching, search);
  std::vector<Conflict> conflicts;
  for (std::uint32_t number = 0; number < matching.contigs.size(); ++number) {
    const MatchedContig& contig = matching.contigs[number];
    const Junctions junctions(matching, occupants, search, number);
    const std::vector<Run> runs = runs_of(contig, junctions, {});
    for (std::size_t i = 0; i + 1 < runs.size(); ++i) {
      const std::optional<BaseRange>& interval = runs[i].break_after;
      if (!interval) {
        continue;
      }
      Conflict& conflict = conflicts.emplace_back(Conflict{number, *interval, {}});
      add_departure(runs[i], Side::tail, junctions, matching.guide, conflict);
      add_departure(runs[i + 1], Side::head, junctions, matching.guide, conflict);
      for (const auto& [run, side] : {std::pair(i, Side::tail), std::pair(i + 1, Side::head)}) {
        if (runs[run].has_place()) {
          continue;
        }
        const Lead lead = lead_from(contig, runs[run].bases, side);
        conflict.meets_map_end = conflict.meets_map_end || loose.fits_at_map_end(lead);
        if (conflict.departures.size() == 1 && (run == 0 || run + 1 == runs.size())) {
          conflict.short_end = loose.kind_of_end(lead, conflict.departures.front());
        }
      }
    }
  }
  return conflicts;
}

std::vector<MapPlace> refuted_seams(std::span<const Conflict> conflicts, const Guide& guide) {
  std::vector<MapPlace> seams;
  for (const Conflict& conflict : conflicts) {
    for (const Departure& departure : conflict.departures) {
      const GuideMap& map = guide.maps[departure.map];
      for (const Flaw& flaw : map.flaws) {
        if (flaw.kind == Flaw::Kind::seam && departure.is_at(flaw)) {
          seams.push_back(map.origin_of(flaw.start));
        }
      }
    }
  }
  return seams;
}

}  // namespace rescaf
