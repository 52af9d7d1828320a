#pragma once

#include <functional>

#include "jobs/place/output/place_writer.hpp"
#include "jobs/place/output/xmap_entries.hpp"
#include "jobs/place/sampled_molecules.hpp"
#include "place/placement_engine.hpp"
#include "report/molecules/chapter.hpp"

namespace rescaf {

/// What is left to do with a molecule in the input's order.
using InTurn = std::function<void()>;

/// Who gets a run's placements; any of them may be missing.
struct PlaceTakers {
  PlaceWriter* writer = nullptr;
  MoleculeRun* reported = nullptr;  ///< Needs the writer.
  /// It is called on any thread.
  std::function<InTurn(const PlacedMolecule&)> on_molecule;
  XmapEntries* entries = nullptr;
};

MoleculeCounts place_all(SampledMolecules& molecules, const PlacementEngine& engine,
                         std::size_t secondary, const PlaceTakers& takers);

}  // namespace rescaf
