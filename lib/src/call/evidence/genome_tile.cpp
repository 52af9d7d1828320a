#include "call/evidence/genome_tile.hpp"

#include <algorithm>

#include "call/evidence/duplicate_molecules.hpp"

namespace rescaf::call {
namespace {

bool lies_on_circle(const AlignedMolecule& molecule, const Genome& genome) {
  return std::ranges::any_of(molecule.parts, [&](const AlignedPart& part) {
    return genome.contigs()[genome.contig_at(part.low())].is_circle();
  });
}

void add_tiles_near(const AlignedMolecule& molecule, std::vector<GenomeTile>& tiles) {
  for (const AlignedPart& part : molecule.parts) {
    for (GenomeTile tile = GenomeTile::at(part.low() - params::tile_margin);
         tile.is_near(part.low(), part.high()); ++tile.number) {
      tiles.push_back(tile);
    }
  }
}

}  // namespace

std::vector<GenomeTile> tiles_near(const AlignedMolecule& molecule, const Genome& genome) {
  std::vector<GenomeTile> tiles;
  if (lies_on_circle(molecule, genome)) {
    for (const AlignedMolecule& copy : on_each_turn(molecule, genome)) {
      add_tiles_near(copy, tiles);
    }
  } else {
    add_tiles_near(molecule, tiles);
  }
  std::ranges::sort(tiles);
  tiles.erase(std::ranges::unique(tiles).begin(), tiles.end());
  return tiles;
}

std::vector<GenomeTile> tiles_covering(AxisRange range) {
  std::vector tiles{GenomeTile::at(range.low + params::tile_margin)};
  while (tiles.back().with_margin().high < range.high) {
    tiles.push_back({tiles.back().number + 1});
  }
  return tiles;
}

std::vector<AlignedMolecule> molecules_within(AxisRange range, std::vector<PlacedMolecule> placed,
                                              const Genome& genome, bool keeps_duplicates) {
  std::ranges::sort(placed, {}, &PlacedMolecule::number);
  placed.erase(std::ranges::unique(placed, {}, &PlacedMolecule::number).begin(), placed.end());
  std::vector<AlignedMolecule> near;
  near.reserve(placed.size());
  const auto add_if_near = [&](AlignedMolecule& molecule) {
    if (std::ranges::any_of(molecule.parts, [&](const AlignedPart& part) {
          return range.overlaps(part.low(), part.high());
        })) {
      near.push_back(std::move(molecule));
    }
  };
  DuplicateMolecules duplicates;
  for (PlacedMolecule& one : placed) {
    AlignedMolecule molecule = to_aligned_molecule(std::move(one), genome);
    if (!keeps_duplicates && !duplicates.is_new(molecule)) {
      continue;
    }
    if (lies_on_circle(molecule, genome)) {
      std::vector<AlignedMolecule> copies = on_each_turn(molecule, genome);
      std::ranges::for_each(copies, add_if_near);
    } else {
      add_if_near(molecule);
    }
  }
  return near;
}

}  // namespace rescaf::call
