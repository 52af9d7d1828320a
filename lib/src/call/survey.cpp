#include "call/survey.hpp"

#include <algorithm>
#include <cmath>

#include "call/clusters.hpp"
#include "call/consensus.hpp"
#include "call/turned_copy.hpp"

namespace rescaf::call {
namespace {

/// Each place belongs to one tile, and to one turn of a circle.
bool is_own(double at, Tile tile, const Genome& genome) {
  return tile.holds(at) && genome.contigs()[genome.contig_at(at)].owns(at);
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
  for (const std::vector<Sighting>& own : cluster(std::move(sightings), least, genome)) {
    Junction junction = consensus_of(own, genome);
    junction.specimens.resize(sample.is_maps ? junction.specimens.size() : 1);
    if (is_own(junction.leap.from.at, tile, genome)) {
      out.junctions.push_back(std::move(junction));
    }
  }
}

/// The sightings of a small indel are only the molecules that err its way, so all are measured.
void measure_small(const Spans& spans, const Genome& genome, const Sample& sample, Survey& out) {
  std::erase_if(out.junctions, [&](const Junction& junction) {
    const Leap& leap = junction.leap;
    const double variance = genome.rates().interval_variance(leap.distance);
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
      auto indel = indel_between(crowd, last, spans, genome, sample.ploidies[genome.contig_at(at)]);
      if (indel &&
          (last == crowd + 1 || deviations(crowd, last) > std::max(deviations(crowd, crowd + 1),
                                                                   deviations(crowd + 1, last)))) {
        out.small_indels.push_back(std::move(*indel));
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
  }
  return found;
}

}  // namespace rescaf::call
