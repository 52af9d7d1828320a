#include "call/small_indels/map_indels.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// The change in the interval after a site cluster. It may pass one cluster that the map lacks.
std::optional<SmallIndel> change_after(std::size_t first, const IntervalLengths& lengths,
                                       const Genome& genome) {
  const std::size_t last = lengths.between(first, first + 1).empty() ? first + 2 : first + 1;
  const MeanDifference own = mean_of(lengths.between(first, last));
  if (std::abs(own.length) < params::min_size) {
    return std::nullopt;
  }
  const DirectedPosition from{genome.site_clusters()[first].last, 1};
  const double length = from.distance_to(genome.site_clusters()[last].first);
  if (length + own.length <= 0) {
    return std::nullopt;
  }
  return SmallIndel{{{from, {from.after(length), 1}, length + own.length}, {}, 0, 1, {}},
                    {own.length, own, mean_of(lengths.between(first - 1, first)),
                     mean_of(lengths.between(last, last + 1))}};
}

bool is_same_change(const SmallIndel& one, const SmallIndel& other) {
  return one.consensus.junction.from.at == other.consensus.junction.from.at &&
         squared(one.test.size - other.test.size) <
             squared(params::same_junction_deviations) *
                 (one.test.own.variance + other.test.own.variance);
}

}  // namespace

std::vector<SmallIndel> small_indels_of_maps(std::span<const AlignedMolecule> maps, GenomeTile tile,
                                             const Genome& genome) {
  std::vector<SmallIndel> indels;
  const std::size_t end = genome.site_cluster_at(tile.end()) + 1;
  for (const AlignedMolecule& map : maps) {
    const IntervalLengths lengths(std::span(&map, 1), tile, genome);
    for (std::size_t first = genome.site_cluster_at(tile.start()); first < end; ++first) {
      std::optional<SmallIndel> own = change_after(first, lengths, genome);
      if (!own || !is_own(own->consensus.junction.from.at, tile, genome)) {
        continue;
      }
      const auto same = std::ranges::find_if(
          indels, [&](const SmallIndel& other) { return is_same_change(*own, other); });
      SmallIndel& indel = same == indels.end() ? indels.emplace_back(std::move(*own)) : *same;
      indel.consensus.supporters.push_back({map.number, map.name});
    }
  }
  return indels;
}

}  // namespace rescaf::call
