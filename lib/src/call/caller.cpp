#include "call/caller.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "call/describe.hpp"
#include "call/genotype.hpp"
#include "call/inversions.hpp"
#include "call/moves.hpp"
#include "call/neighbours.hpp"
#include "call/rivals.hpp"
#include "call/slides.hpp"
#include "call/votes.hpp"

namespace rescaf::call {
namespace {

Survey survey_all(const Evidence& evidence, const Genome& genome, const Sample& sample,
                  const ForEach& for_each) {
  std::vector<Survey> surveys(evidence.tiles.size());
  for_each(surveys.size(), [&](std::size_t i) {
    surveys[i] =
        survey(evidence.tiles[i], evidence.molecules_near(evidence.tiles[i]), genome, sample);
  });
  Survey all;
  for (Survey& own : surveys) {
    std::ranges::move(own.junctions, std::back_inserter(all.junctions));
    std::ranges::move(own.small_indels, std::back_inserter(all.small_indels));
    std::ranges::move(own.intervals, std::back_inserter(all.intervals));
    all.strays.add(own.strays);
  }
  all.strays.sort();
  return all;
}

std::vector<Variant> propose(Survey& found, const SharedError& shared, const Genome& genome) {
  const auto turning = std::ranges::stable_partition(
      found.junctions, [](const Junction& junction) { return junction.leap.is_straight(); });
  std::vector<Variant> variants = describe_turning(turning, genome);
  for (Junction& junction : std::span(found.junctions.begin(), turning.begin())) {
    if (std::optional<Variant> variant = describe_straight(std::move(junction), genome)) {
      variants.push_back(std::move(*variant));
    }
  }
  for (auto& [junction, test] : found.small_indels) {
    if (const double odds = test.log_odds(shared, genome.resolution());
        odds > tuned::least_written_odds) {
      variants.push_back(as_indel(std::move(junction), genome));
      variants.back().most_log_odds = odds;
    }
  }
  std::ranges::move(inversions_between(variants, genome), std::back_inserter(variants));
  for (Variant& variant : variants) {
    span_array(variant, genome);
  }
  return variants;
}

bool is_borne_out_at_each_door(const Variant& variant) {
  std::vector<double> counts(variant.doors.size());
  for (const Vote& vote : variant.votes) {
    counts[vote.door] += vote.log_odds > tuned::plain_odds ? 1 : 0;
  }
  return std::ranges::min(counts) > tuned::least_door_share * std::ranges::max(counts);
}

bool is_unlikely(const Variant& variant) {
  return variant.log_odds <= tuned::least_written_odds;
}

/// Where the mean of the span shows a change, that is another variant, with the right size.
bool is_mispaired(const Variant& variant) {
  const auto sightings = static_cast<double>(variant.junction.sightings);
  return variant.is_indel() && variant.size < tuned::longest_mispaired && sightings > 0 &&
         sightings < tuned::least_leaping_share * static_cast<double>(variant.for_allele);
}

using DoorVisitor =
    std::function<void(Variant&, std::size_t door, std::span<const TiedMolecule>, DoorScorer&)>;

/// Each variant is visited with the tile of its first door. The few that have another far away
/// fetch its molecules themselves.
void visit_doors(std::span<Variant> variants, const Evidence& evidence, const Genome& genome,
                 const ForEach& for_each, const DoorVisitor& visit) {
  std::map<std::size_t, std::vector<Variant*>> by_tile;
  for (Variant& variant : variants) {
    by_tile[Tile::at(variant.doors.front().anchor.at).number].push_back(&variant);
  }
  const std::vector<std::pair<std::size_t, std::vector<Variant*>>> tiles(by_tile.begin(),
                                                                         by_tile.end());
  for_each(tiles.size(), [&](std::size_t i) {
    const Tile tile{tiles[i].first};
    const std::vector<TiedMolecule> molecules = evidence.molecules_near(tile);
    DoorScorer scorer(genome);
    for (Variant* const variant : tiles[i].second) {
      for (std::size_t door = 0; door < variant->doors.size(); ++door) {
        const double at = variant->doors[door].anchor.at;
        if (tile.is_near(at + tuned::farthest_hold, at - tuned::farthest_hold)) {
          visit(*variant, door, molecules, scorer);
        } else {
          visit(*variant, door, evidence.molecules_near(Tile::at(at)), scorer);
        }
      }
    }
  });
}

/// A consensus is believed as far as its own errors allow, unless it fits better without the
/// change.
void weigh_maps(Variant& variant, const Genome& genome) {
  const Junction& junction = variant.junction;
  const std::vector<Vote> votes = by_molecule(variant.votes);
  variant.for_allele = junction.specimens.size();
  for (const Specimen& map : junction.specimens) {
    const Vote* const vote = vote_of(map.number, votes);
    variant.for_allele -= vote != nullptr && vote->log_odds <= 0 ? 1U : 0U;
  }
  variant.sure_share = junction.sure_share;
  variant.log_odds = variant.for_allele > 0 ? max_mapq / mapq_per_nat : 0;
  if (variant.is_indel()) {
    const double variance = genome.rates().interval_variance(junction.leap.distance);
    variant.log_odds =
        std::min(variant.log_odds, surprise_of(variant.size, variance) + tuned::mean_prior);
  }
}

std::vector<double> large_breaks(std::span<const Variant> variants) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (variant.is_sound() && (variant.kind == Kind::breakend ||
                               (variant.kind != Kind::inversion &&
                                variant.end.at - variant.start.at > tuned::least_change))) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  return breaks;
}

}  // namespace

Calls call_variants(const Evidence& stored, const RunSums& sums, const Genome& genome,
                    const Sample& sample, const StageLoop& loop_of) {
  const Evidence evidence{stored.tiles, [&](Tile tile) {
                            std::vector<TiedMolecule> molecules = stored.molecules_near(tile);
                            std::ranges::for_each(molecules,
                                                  [&](TiedMolecule& one) { sums.pull.undo(one); });
                            return molecules;
                          }};
  Survey found = survey_all(evidence, genome, sample, loop_of("looking for changes"));
  const SharedError shared(std::move(found.intervals));
  Calls calls{propose(found, shared, genome), {}, std::sqrt(shared.share_at(0))};
  std::vector<Variant>& variants = calls.variants;
  const auto weigh = [&](Variant& variant) {
    if (sample.is_maps) {
      weigh_maps(variant, genome);
    } else {
      weigh_votes(variant, std::max(sample.ploidies[genome.contig_at(variant.start.at)],
                                    sample.ploidies[genome.contig_at(variant.end.at)]));
    }
  };
  visit_doors(variants, evidence, genome, loop_of("scoring molecules"),
              [&](Variant& variant, std::size_t door, auto molecules, DoorScorer& scorer) {
                add_votes(variant, door, molecules, scorer, sample.keeps_names);
              });
  const CopyNumber copies(sums.depth, genome, sample.ploidies);
  std::erase_if(variants, [](const Variant& variant) {
    return variant.needs_all_doors && !is_borne_out_at_each_door(variant);
  });
  for (Variant& variant : variants) {
    variant.most_vote = found.strays.most_vote(variant, sums.depth.bases());
    share_plain_votes(variant);
    weigh(variant);
  }
  std::erase_if(variants, is_unlikely);
  std::erase_if(variants, is_mispaired);
  settle_rivals(variants, genome, weigh);
  std::erase_if(variants, is_unlikely);
  part_neighbours(variants, genome, weigh);
  join_slides(variants, genome, weigh);
  find_moves(variants, sample.is_maps ? nullptr : &copies, genome, weigh);
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });
  if (sample.keeps_pictures) {
    visit_doors(variants, evidence, genome, loop_of("gathering evidence"),
                [&](Variant& variant, std::size_t door, auto molecules, DoorScorer& /*scorer*/) {
                  add_picture(variant, door, molecules, genome);
                });
  }
  if (!sample.is_maps) {
    calls.segments = copies.segments(large_breaks(variants));
  }
  return calls;
}

}  // namespace rescaf::call
