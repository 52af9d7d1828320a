#include "jobs/assemble/held_molecules.hpp"

#include "pipeline/molecules/replay.hpp"
#include "support/progress.hpp"

namespace rescaf {

HeldMolecules::HeldMolecules(JoinedMolecules& source)
    : name_(source.name()), labelling_(source.labelling()) {
  Progress progress("reading", "molecules");
  for (MoleculeRecord record; source.next(record);) {
    records_.push_back(record);
    progress.update(records_.size(), source.share_read());
  }
}

std::vector<Molecule> HeldMolecules::views() const {
  return views_of(records_);
}

std::unique_ptr<JoinedMolecules> HeldMolecules::again() const {
  return replay(records_, name_, labelling_);
}

}  // namespace rescaf
