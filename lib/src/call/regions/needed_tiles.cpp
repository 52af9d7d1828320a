#include "call/regions/needed_tiles.hpp"

#include <algorithm>
#include <map>

#include "call/candidates/discovery.hpp"
#include "call/regions/parameters.hpp"
#include "call/signatures/clusters.hpp"

namespace rescaf::call {
namespace {

/// The junctions between distant places that enough of a tile's molecules show.
std::vector<Junction> long_junctions(std::span<const AlignedMolecule> molecules,
                                     const Genome& genome, const CalledSample& sample) {
  std::vector<SvSignature> signatures;
  for (const AlignedMolecule& molecule : molecules) {
    add_signatures(molecule, genome, signatures);
  }
  std::erase_if(signatures, [](const SvSignature& one) {
    return std::abs(one.junction.to.at - one.junction.from.at) < params::min_moved_size;
  });
  std::vector<Junction> junctions;
  for (const auto& cluster : cluster_signatures(std::move(signatures), genome)) {
    if (cluster.size() >= signatures_needed(sample)) {
      junctions.push_back(cluster.front().junction);
    }
  }
  return junctions;
}

std::vector<GenomeTile> tiles_around(const AxisRanges& places, std::vector<GenomeTile> tiles) {
  std::erase_if(tiles, [&](GenomeTile tile) {
    return !places.overlaps(tile.start() - params::call_context, tile.end() + params::call_context);
  });
  return tiles;
}

/// Adds both ends of a junction. A deletion or duplication also depends on the calls within it.
void add_ends(const Junction& junction, const Genome& genome, std::vector<AxisRange>& ranges) {
  const auto [low, high] = std::minmax(junction.from.at, junction.to.at);
  if (genome.contig_at(low) == genome.contig_at(high)) {
    ranges.push_back({low, high});
  } else {
    ranges.insert(ranges.end(), {{low, low}, {high, high}});
  }
}

}  // namespace

std::vector<GenomeTile> needed_tiles(const TiledMolecules& molecules, const Genome& genome,
                                     const CalledSample& sample, const ForEach& for_each) {
  if (sample.regions == nullptr) {
    return molecules.tiles;
  }
  AxisRanges places = *sample.regions;
  std::vector<GenomeTile> tiles = tiles_around(places, molecules.tiles);
  std::map<GenomeTile, std::vector<Junction>> junctions;
  for (int round = 0; round < params::junction_rounds && tiles != molecules.tiles; ++round) {
    std::erase_if(tiles, [&](GenomeTile tile) { return !junctions.try_emplace(tile).second; });
    for_each(tiles.size(), [&](std::size_t i) {
      junctions.at(tiles[i]) = long_junctions(molecules.molecules_near(tiles[i]), genome, sample);
    });
    std::vector<AxisRange> ranges(places.ranges().begin(), places.ranges().end());
    for (const auto& [tile, own] : junctions) {
      for (const Junction& junction : own) {
        if (places.is_near(junction.from.at, params::call_context) ||
            places.is_near(junction.to.at, params::call_context)) {
          add_ends(junction, genome, ranges);
        }
      }
    }
    places = AxisRanges(std::move(ranges));
    tiles = tiles_around(places, molecules.tiles);
  }
  return tiles;
}

}  // namespace rescaf::call
