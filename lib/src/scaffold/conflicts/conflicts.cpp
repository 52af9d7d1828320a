#include "scaffold/conflicts/conflicts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "scaffold/conflicts/alleles.hpp"
#include "scaffold/conflicts/spanning_search.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

void add_map_evidence(Divergence& divergence, const GuideMap& map) {
  for (const SuspectRegion& suspect_region : map.suspect_regions) {
    if (!divergence.is_at(suspect_region)) {
      continue;
    }
    if (suspect_region.cause == SuspectRegion::Cause::low_coverage ||
        suspect_region.cause == SuspectRegion::Cause::unspanned) {
      divergence.against_map = MapEvidence::molecules;
    } else if (suspect_region.cause == SuspectRegion::Cause::fork) {
      divergence.against_map = divergence.against_map.value_or(MapEvidence::maps);
    }
  }
}

bool is_in_guide(MapPlace place, const GuideMaps& guide) {
  return std::ranges::any_of(guide.maps, [&](const GuideMap& map) {
    return std::ranges::any_of(map.segments, [&](const GuideMap::InputSegment& segment) {
      return segment.map == place.map && (place.at - segment.from) * (place.at - segment.to) <= 0;
    });
  });
}

void add_spanning_evidence(Conflict& conflict, const AlignedDraft& aligned_draft,
                           const SpanningSearch& maps, const SpanningSearch& contigs) {
  const GuideMaps& guide = aligned_draft.guide;
  const AlignedContig& contig = aligned_draft.contigs[conflict.contig];
  for (Divergence& divergence : conflict.divergences) {
    const GuideMap& map = guide.maps[divergence.map];
    const MapPlace own = map.origin_of(divergence.at);
    add_map_evidence(divergence, map);
    for (const MapPlace other : maps.spanning(contig, conflict.interval, divergence.on_contig)) {
      conflict.is_on_a_map = true;
      if (other.map == own.map && std::abs(other.at - own.at) < params::largest_indel) {
        continue;
      }
      if (is_in_guide(other, guide) || divergence.against_map == MapEvidence::maps) {
        divergence.against_map = MapEvidence::maps;
      } else {
        divergence.has_allele = true;
      }
    }
    const std::vector<MapPlace> others =
        contigs.spanning(contig, conflict.interval, divergence.on_contig);
    if (std::ranges::count(others, conflict.contig, &MapPlace::map) < std::ssize(others)) {
      divergence.against_map = divergence.against_map.value_or(MapEvidence::contigs);
    }
  }
}

/// Two contigs that leave a map at one place, one in each direction, speak against that map. A
/// contig does not count if it also leaves a map that nothing else speaks against.
void add_facing(std::span<Conflict> conflicts, std::size_t maps) {
  struct Listed {
    Conflict* conflict;
    Divergence* divergence;
  };
  std::vector<std::vector<Listed>> by_map(maps);
  for (Conflict& conflict : conflicts) {
    for (Divergence& divergence : conflict.divergences) {
      by_map[divergence.map].push_back({&conflict, &divergence});
    }
  }
  std::vector<std::pair<Listed, Listed>> pairs;
  for (const std::vector<Listed>& own : by_map) {
    for (const Listed& one : own) {
      for (const Listed& other : own) {
        const Divergence& a = *one.divergence;
        const Divergence& b = *other.divergence;
        if (one.conflict->contig != other.conflict->contig && a.goes_right != b.goes_right &&
            !a.is_spanned && !a.against_map && !b.has_allele &&
            std::abs(a.at - b.at) < a.reach + b.reach) {
          pairs.emplace_back(one, other);
        }
      }
    }
  }
  std::set<const Divergence*> faced;
  for (const auto& pair : pairs) {
    faced.insert(pair.first.divergence);
  }
  const auto is_suspect = [&](const Divergence& one) {
    return one.against_map || faced.contains(&one);
  };
  for (const auto& [one, other] : pairs) {
    if (std::ranges::all_of(other.conflict->divergences, is_suspect)) {
      one.divergence->against_map = MapEvidence::facing_contigs;
    }
  }
}

Blame blame_of(const Conflict& conflict, bool has_two_haplotypes) {
  const std::vector<Divergence>& all = conflict.divergences;
  if (conflict.short_end == ShortEnd::shifted ||
      std::ranges::any_of(all, &Divergence::has_allele)) {
    return Blame::nobody;
  }
  if (all.empty() || !conflict.are_all_maps_suspect()) {
    if (conflict.is_on_a_map) {
      return Blame::nobody;
    }
    if (conflict.short_end == ShortEnd::unknown && has_two_haplotypes) {
      return Blame::doubt;
    }
    // A chimeric contig seldom goes on just where a map begins, but a sound one beside a chimeric
    // map does.
    return conflict.meets_map_end && std::ranges::none_of(all, &Divergence::is_spanned)
               ? Blame::doubt
               : Blame::contig;
  }
  // Two contigs that have swapped their ends look just like two maps that have.
  const bool is_swap =
      std::ranges::count(all, MapEvidence::facing_contigs, &Divergence::against_map) == 2;
  return is_swap || std::ranges::any_of(all, &Divergence::is_spanned) ? Blame::doubt : Blame::map;
}

}  // namespace

ResolvedConflicts resolve_conflicts(std::vector<Conflict> conflicts,
                                    const AlignedDraft& aligned_draft,
                                    std::span<const DraftContig> contigs,
                                    std::span<const ReferenceMap> input_maps,
                                    const ForEach& for_each) {
  const GuideMaps& guide = aligned_draft.guide;
  ResolvedConflicts resolved{std::vector<std::vector<BreakBlame>>(contigs.size()),
                             std::vector<std::vector<SuspectRegion>>(guide.maps.size())};
  if (conflicts.empty()) {
    return resolved;
  }
  std::vector<ReferenceMap> drafts(contigs.size());
  std::ranges::transform(contigs, drafts.begin(), [](const DraftContig& contig) {
    return ReferenceMap{contig.sites, contig.length};
  });
  ErrorModel unscaled = guide.rates.model;
  unscaled.scale = 1;
  const SpanningSearch other_maps(input_maps, guide.rates.model, for_each);
  const SpanningSearch other_contigs(drafts, unscaled, for_each);
  for_each(conflicts.size(), [&](std::size_t i) {
    add_spanning_evidence(conflicts[i], aligned_draft, other_maps, other_contigs);
  });
  add_facing(conflicts, guide.maps.size());
  const bool has_two_haplotypes = shows_two_haplotypes(aligned_draft, input_maps);
  for (const Conflict& conflict : conflicts) {
    const Blame blame = blame_of(conflict, has_two_haplotypes);
    resolved.by_contig[conflict.contig].push_back({conflict.interval, blame});
    for (const Divergence& one : conflict.divergences) {
      if (blame == Blame::map) {
        const MapCut cut{guide.maps[one.map].origin_of(one.at), blame,
                         one.against_map.value_or(MapEvidence::maps)};
        resolved.by_map[one.map].push_back(
            {SuspectRegion::Cause::cut, one.at - one.reach, one.at + one.reach, cut});
      } else if (blame == Blame::doubt ||
                 (blame == Blame::nobody && conflict.short_end == ShortEnd::none)) {
        resolved.by_map[one.map].push_back(
            {SuspectRegion::Cause::fork, one.at - one.reach, one.at + one.reach, std::nullopt});
      }
    }
  }
  return resolved;
}

}  // namespace rescaf
