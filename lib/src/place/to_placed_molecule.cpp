#include "place/to_placed_molecule.hpp"

#include <algorithm>
#include <cmath>

#include "place/run_checks.hpp"

namespace rescaf {
namespace {

PlacedMolecule::Part to_placed_part(const PlacedChain& placed, const Query& query,
                                    const ResolvedSites& resolved_sites, double scale) {
  const Chain& chain = placed.chain;
  const double origin = resolved_sites.contigs()[chain.contig].origin;
  PlacedMolecule::Part part{chain.contig,
                            chain.strand == 1,
                            mapq_of(placed.confidence),
                            static_cast<float>(chain.stretch * scale),
                            {}};
  part.pairs.reserve(chain.pairs.size());
  for (const ChainPair& pair : chain.pairs) {
    part.pairs.push_back({part.is_reversed ? query.size() - 1 - pair.label : pair.label,
                          std::llround(resolved_sites.at(pair.site) + pair.site_offset - origin)});
  }
  if (part.is_reversed) {
    std::ranges::reverse(part.pairs);
  }
  return part;
}

}  // namespace

PlacedMolecule to_placed_molecule(std::span<const PlacedChain> parts, const Query& query,
                                  const ResolvedSites& resolved_sites, double scale) {
  PlacedMolecule molecule;
  molecule.length = std::llround(query.strand(0).length * scale);
  molecule.labels.reserve(query.size());
  for (const double label : query.strand(0).at) {
    molecule.labels.push_back(std::min<Position>(std::llround(label * scale), molecule.length));
  }
  for (const PlacedChain& part : parts) {
    if (part.chain.pairs.size() > 1) {
      molecule.parts.push_back(to_placed_part(part, query, resolved_sites, scale));
    }
  }
  if (query.is_reversed(0)) {
    mirror(molecule);
  }
  return molecule;
}

}  // namespace rescaf
