#include "jobs/samples/sample_source.hpp"

namespace rescaf {

SampleScan::Prepared SampleScan::prepare(PlacedMolecule molecule,
                                         const MoleculeStore* store) const {
  Prepared prepared;
  if (store != nullptr && !molecule.parts.empty()) {
    prepared.packed = MoleculeStore::pack(molecule);
  }
  prepared.aligned = call::to_aligned_molecule(std::move(molecule), *genome);
  prepared.tiles = call::tiles_near(prepared.aligned, *genome);
  return prepared;
}

void SampleScan::add(const Prepared& molecule, bool is_counted, MoleculeStore* store) {
  if (molecule.aligned.parts.empty()) {
    return;
  }
  if (is_counted && (keeps_duplicates || sums.duplicates.is_new(molecule.aligned))) {
    sums.add(molecule.aligned);
  }
  tiles.insert(molecule.tiles.begin(), molecule.tiles.end());
  if (store != nullptr) {
    store->add(molecule.packed, molecule.tiles);
  }
}

void SampleSource::prepare_regions(const call::Genome& genome) {
  SampleScan unused(genome, false);
  scan(unused);
}

}  // namespace rescaf
