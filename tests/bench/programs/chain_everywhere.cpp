// The baseline of `place`: the same chainer and scores over the whole reference, without seeds.
// Usage: chain_everywhere MOLECULES SITES [--error-option VALUE]...  Writes the rows of `place`.
#include <algorithm>
#include <iostream>

#include "formats/results/placements/placed.hpp"
#include "pipeline/molecules/open_molecules.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "place/placement_engine.hpp"

int main(int argc, char** argv) try {
  using namespace rescaf;
  const std::vector<std::string> words(argv, argv + argc);
  KnownErrors known;
  for (const ErrorParameter& parameter : error_parameters()) {
    if (const auto option = std::ranges::find(words, parameter.option); words.end() - option > 1) {
      known.*parameter.known = std::stod(option[1]);
    }
  }
  SiteOrigin origin;
  origin.sites = words.at(2);
  const SiteCatalog catalog = load_sites(origin, Scanner({}), ContigFilter()).catalog;
  const std::vector<ReferenceMap> maps = as_reference_maps(catalog);
  const PlacementEngine engine(maps, {}, known, one_by_one);
  const auto molecules = MoleculeFiles(std::vector{words.at(1)}, {}).read({});
  for (MoleculeRecord molecule; molecules->next(molecule);) {
    std::string rows;
    for (const Placement& placement : engine.place(molecule.view(), Seeding::none)) {
      const ReferenceMap& map = maps[placement.contig];
      append_placed_row({&molecule, &placement, catalog.contig_names[placement.contig], map.sites,
                         extent_of(map)},
                        false, rows);
    }
    std::cout << rows;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
