#include "call/evidence/visit_breakpoints.hpp"

#include <map>
#include <vector>

#include "call/parameters.hpp"

namespace rescaf::call {

void visit_breakpoints(std::span<Variant> variants, const TiledMolecules& evidence,
                       const ForEach& for_each, const BreakpointVisitor& visit) {
  std::map<std::size_t, std::vector<Variant*>> by_tile;
  for (Variant& variant : variants) {
    by_tile[GenomeTile::at(variant.breakpoints.front().anchor.at).number].push_back(&variant);
  }
  const std::vector<std::pair<std::size_t, std::vector<Variant*>>> tiles(by_tile.begin(),
                                                                         by_tile.end());
  for_each(tiles.size(), [&](std::size_t i) {
    const GenomeTile tile{tiles[i].first};
    const std::vector<AlignedMolecule> molecules = evidence.molecules_near(tile);
    for (Variant* const variant : tiles[i].second) {
      for (std::size_t breakpoint = 0; breakpoint < variant->breakpoints.size(); ++breakpoint) {
        const double at = variant->breakpoints[breakpoint].anchor.at;
        if (tile.is_near(at + params::max_anchor_distance, at - params::max_anchor_distance)) {
          visit(*variant, breakpoint, molecules);
        } else {
          visit(*variant, breakpoint, evidence.molecules_near(GenomeTile::at(at)));
        }
      }
    }
  });
}

}  // namespace rescaf::call
