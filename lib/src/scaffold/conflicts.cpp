#include "scaffold/conflicts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "scaffold/alleles.hpp"
#include "scaffold/witnesses.hpp"

namespace rescaf {
namespace {

void hear_flaws(Departure& departure, const GuideMap& map) {
  for (const Flaw& flaw : map.flaws) {
    if (!departure.is_at(flaw)) {
      continue;
    }
    if (flaw.kind == Flaw::Kind::thin || flaw.kind == Flaw::Kind::unspanned) {
      departure.against_map = Witness::molecules;
    } else if (flaw.kind == Flaw::Kind::fork) {
      departure.against_map = departure.against_map.value_or(Witness::maps);
    }
  }
}

bool is_in_guide(MapPlace place, const Guide& guide) {
  return std::ranges::any_of(guide.maps, [&](const GuideMap& map) {
    return std::ranges::any_of(map.segments, [&](const GuideMap::Segment& segment) {
      return segment.map == place.map && (place.at - segment.from) * (place.at - segment.to) <= 0;
    });
  });
}

void hear_witnesses(Conflict& conflict, const Matching& matching, const Witnesses& maps,
                    const Witnesses& contigs) {
  const Guide& guide = matching.guide;
  const MatchedContig& contig = matching.contigs[conflict.contig];
  for (Departure& departure : conflict.departures) {
    const GuideMap& map = guide.maps[departure.map];
    const MapPlace own = map.origin_of(departure.at);
    hear_flaws(departure, map);
    for (const MapPlace other : maps.spanning(contig, conflict.interval, departure.on_contig)) {
      conflict.is_on_a_map = true;
      if (other.map == own.map && std::abs(other.at - own.at) < tuned::largest_indel) {
        continue;
      }
      if (is_in_guide(other, guide) || departure.against_map == Witness::maps) {
        departure.against_map = Witness::maps;
      } else {
        departure.has_allele = true;
      }
    }
    const std::vector<MapPlace> others =
        contigs.spanning(contig, conflict.interval, departure.on_contig);
    if (std::ranges::count(others, conflict.contig, &MapPlace::map) < std::ssize(others)) {
      departure.against_map = departure.against_map.value_or(Witness::contigs);
    }
  }
}

/// Two contigs that leave a map at one place, one in each direction, speak against it. But not one
/// that is at fault itself, as it also leaves a map that nothing else speaks against.
void add_facing(std::span<Conflict> conflicts, std::size_t maps) {
  struct Listed {
    Conflict* conflict;
    Departure* departure;
  };
  std::vector<std::vector<Listed>> by_map(maps);
  for (Conflict& conflict : conflicts) {
    for (Departure& departure : conflict.departures) {
      by_map[departure.map].push_back({&conflict, &departure});
    }
  }
  std::vector<std::pair<Listed, Listed>> pairs;
  for (const std::vector<Listed>& own : by_map) {
    for (const Listed& one : own) {
      for (const Listed& other : own) {
        const Departure& a = *one.departure;
        const Departure& b = *other.departure;
        if (one.conflict->contig != other.conflict->contig && a.goes_right != b.goes_right &&
            !a.is_spanned && !a.against_map && !b.has_allele &&
            std::abs(a.at - b.at) < a.reach + b.reach) {
          pairs.emplace_back(one, other);
        }
      }
    }
  }
  std::set<const Departure*> faced;
  for (const auto& pair : pairs) {
    faced.insert(pair.first.departure);
  }
  const auto is_suspect = [&](const Departure& one) {
    return one.against_map || faced.contains(&one);
  };
  for (const auto& [one, other] : pairs) {
    if (std::ranges::all_of(other.conflict->departures, is_suspect)) {
      one.departure->against_map = Witness::facing_contigs;
    }
  }
}

Blame blame_of(const Conflict& conflict, bool has_two_haplotypes) {
  const std::vector<Departure>& all = conflict.departures;
  if (conflict.short_end == ShortEnd::shifted || std::ranges::any_of(all, &Departure::has_allele)) {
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
    return conflict.meets_map_end && std::ranges::none_of(all, &Departure::is_spanned)
               ? Blame::doubt
               : Blame::contig;
  }
  // Two contigs that have swapped their ends look just like two maps that have.
  const bool is_swap =
      std::ranges::count(all, Witness::facing_contigs, &Departure::against_map) == 2;
  return is_swap || std::ranges::any_of(all, &Departure::is_spanned) ? Blame::doubt : Blame::map;
}

}  // namespace

Rulings weigh_conflicts(std::vector<Conflict> conflicts, const Matching& matching,
                        std::span<const DraftContig> contigs,
                        std::span<const ReferenceMap> input_maps, const ForEach& for_each) {
  const Guide& guide = matching.guide;
  Rulings rulings{std::vector<std::vector<Verdict>>(contigs.size()),
                  std::vector<std::vector<Flaw>>(guide.maps.size())};
  if (conflicts.empty()) {
    return rulings;
  }
  std::vector<ReferenceMap> drafts(contigs.size());
  std::ranges::transform(contigs, drafts.begin(), [](const DraftContig& contig) {
    return ReferenceMap{contig.sites, contig.length};
  });
  ErrorModel unscaled = guide.rates.model;
  unscaled.scale = 1;
  const Witnesses other_maps(input_maps, guide.rates.model, for_each);
  const Witnesses other_contigs(drafts, unscaled, for_each);
  for_each(conflicts.size(), [&](std::size_t i) {
    hear_witnesses(conflicts[i], matching, other_maps, other_contigs);
  });
  add_facing(conflicts, guide.maps.size());
  const bool has_two_haplotypes = shows_two_haplotypes(matching, input_maps);
  for (const Conflict& conflict : conflicts) {
    const Blame blame = blame_of(conflict, has_two_haplotypes);
    rulings.by_contig[conflict.contig].push_back({conflict.interval, blame});
    for (const Departure& one : conflict.departures) {
      if (blame == Blame::map) {
        const MapCut cut{guide.maps[one.map].origin_of(one.at), blame,
                         one.against_map.value_or(Witness::maps)};
        rulings.by_map[one.map].push_back(
            {Flaw::Kind::cut, one.at - one.reach, one.at + one.reach, cut});
      } else if (blame == Blame::doubt ||
                 (blame == Blame::nobody && conflict.short_end == ShortEnd::none)) {
        rulings.by_map[one.map].push_back(
            {Flaw::Kind::fork, one.at - one.reach, one.at + one.reach, std::nullopt});
      }
    }
  }
  return rulings;
}

}  // namespace rescaf
