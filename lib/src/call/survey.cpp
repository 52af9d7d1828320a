#include "call/survey.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/clusters.hpp"
#include "call/consensus.hpp"
#include "call/threaded.hpp"
#include "call/turned_copy.hpp"

namespace rescaf::call {
namespace {

/// Each place belongs to one tile, and to one turn of a circle.
bool is_own(double at, Tile tile, const Genome& genome) {
  return tile.holds(at) && genome.contigs()[genome.contig_at(at)].owns(at);
}

/// Chance pairs carry some molecules' leaps far along the diagonal.
bool has_slid_from(const Junction& better, const Junction& own, const Genome& genome) {
  const Leap& one = better.leap;
  const Leap& other = own.leap;
  return std::abs(one.offset()) > tuned::least_sliding &&
         one.from.direction == other.from.direction && one.to.direction == other.to.direction &&
         std::abs(one.from.at - other.from.at) < tuned::farthest_slide &&
         squared(one.offset() - other.offset()) <
             squared(tuned::same_junction_deviations) *
                 genome.rates().interval_variance(tuned::farthest_slide / 2);
}

void add_junctions(Tile tile, std::span<const TiedMolecule> molecules, const Genome& genome,
                   const Sample& sample, Survey& out) {
  std::vector<Sighting> sightings;
  for (const TiedMolecule& molecule : molecules) {
    add_sightings(molecule, genome, sightings);
  }
  std::erase_if(sightings, [&](const Sighting& one) {
    return !tile.is_near(one.leap.from.at, one.leap.from.at);
  });
  const std::size_t least =
      sample.is_maps
          ? 1
          : std::max(tuned::least_sightings,
                     static_cast<std::size_t>(tuned::least_sighting_share * sample.depth));
  std::vector<Junction> kept;
  for (const std::vector<Sighting>& own : cluster(std::move(sightings), genome)) {
    const bool is_stray = static_cast<double>(own.size()) < tuned::stray_depth_share * sample.depth;
    for (const Sighting& one : own) {
      if (is_stray && is_own(one.leap.from.at, tile, genome)) {
        out.strays.add(one.leap);
      }
    }
    if (own.size() < least) {
      continue;
    }
    Junction junction = consensus_of(own, genome);
    junction.specimens.resize(sample.is_maps ? junction.specimens.size() : 1);
    if (sample.is_maps || std::ranges::none_of(kept, [&](const Junction& better) {
          return has_slid_from(better, junction, genome);
        })) {
      kept.push_back(std::move(junction));
    }
  }
  std::erase_if(kept, [&](const Junction& own) { return !is_own(own.leap.from.at, tile, genome); });
  out.junctions = std::move(kept);
}

/// The sightings of a small indel are only the molecules that err its way, so all are measured.
void measure_small(const Spans& spans, const Genome& genome, const Sample& sample, Survey& out) {
  std::erase_if(out.junctions, [&](const Junction& junction) {
    const Leap& leap = junction.leap;
    const auto intervals = static_cast<double>(junction.labels.size() + 1);
    const double variance = intervals * genome.rates().interval_variance(leap.distance / intervals);
    if (!leap.is_straight() ||
        squared(leap.offset()) > squared(tuned::small_deviations) * variance ||
        turned_copy_in(junction, genome)) {
      return false;
    }
    // Narrower ones are measured anyway.
    const std::size_t first = genome.crowd_at(leap.from.at);
    if (const std::size_t last = genome.crowd_at(leap.to.at); last > first + 2) {
      if (auto indel = indel_between(first, last, spans, genome,
                                     sample.ploidies[genome.contig_at(leap.from.at)])) {
        indel->junction.labels = junction.labels;
        std::erase_if(indel->junction.labels,
                      [&](double at) { return at >= indel->junction.leap.distance; });
        out.small_indels.push_back(std::move(*indel));
      }
    }
    return true;
  });
}

/// By how many standard errors a wider span differs more, the same way.
double gain_of(const MeanExcess& own, const MeanExcess& wide) {
  return std::copysign(1.0, own.length) * (wide.length - own.length) /
         std::sqrt(wide.error_variance(0));
}

/// With the neighbours that add to it: labels in crowds, and chance pairs, take up a part of an
/// indel.
std::pair<std::size_t, std::size_t> widened(std::size_t first, std::size_t last,
                                            const Spans& spans) {
  MeanExcess own = mean_of(spans.between(first, last));
  for (std::size_t added = 0; added < 2 * tuned::most_added_intervals; ++added) {
    const std::size_t step = 1 + (added / 2);
    const auto [from, to] =
        added % 2 == 0 ? std::pair(first - step, last) : std::pair(first, last + step);
    const MeanExcess wide = mean_of(spans.between(from, to));
    if (wide.count > 0 && gain_of(own, wide) > tuned::added_deviations) {
      std::tie(first, last, own) = std::tuple(from, to, wide);
    }
  }
  return {first, last};
}

void scan_intervals(Tile tile, const Spans& spans, const Genome& genome, const Sample& sample,
                    Survey& out) {
  const auto deviations = [&](std::size_t first, std::size_t last) {
    const MeanExcess mean = mean_of(spans.between(first, last));
    return mean.count > 0 ? squared(mean.length) / mean.error_variance(0) : 0;
  };
  const std::size_t end = genome.crowd_at(tile.end()) + 1;
  for (std::size_t crowd = genome.crowd_at(tile.start()); crowd < end; ++crowd) {
    const double at = genome.crowds()[crowd].last;
    if (!is_own(at, tile, genome)) {
      continue;
    }
    out.intervals.push_back(mean_of(spans.between(crowd, crowd + 1)));
    // One within a crowd, or that takes one away, shows best over two intervals.
    for (const std::size_t last : {crowd + 1, crowd + 2}) {
      const int ploidy = sample.ploidies[genome.contig_at(at)];
      auto indel = indel_between(crowd, last, spans, genome, ploidy);
      if (indel &&
          (last == crowd + 1 || deviations(crowd, last) > std::max(deviations(crowd, crowd + 1),
                                                                   deviations(crowd + 1, last)))) {
        const auto [from, to] = widened(crowd, last, spans);
        auto wide = to - from > last - crowd ? indel_between(from, to, spans, genome, ploidy)
                                             : std::nullopt;
        if (!wide || gain_of(indel->test.own, wide->test.own) < tuned::surely_added_deviations) {
          out.small_indels.push_back(std::move(*indel));
        }
        if (wide) {
          out.small_indels.push_back(std::move(*wide));
        }
      }
    }
  }
}

}  // namespace

Survey survey(Tile tile, std::span<const TiedMolecule> molecules, const Genome& genome,
              const Sample& sample) {
  Survey found;
  add_junctions(tile, molecules, genome, sample, found);
  if (!sample.is_maps) {
    const Spans spans(molecules, tile, genome);
    measure_small(spans, genome, sample, found);
    scan_intervals(tile, spans, genome, sample, found);
    for (const SmallIndel& indel : found.small_indels) {
      if (auto junction = inversion_round(indel.junction.leap, molecules, genome)) {
        found.junctions.push_back(std::move(*junction));
      }
    }
  }
  return found;
}

}  // namespace rescaf::call
