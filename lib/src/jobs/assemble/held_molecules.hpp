#pragma once

#include <memory>
#include <vector>

#include "pipeline/molecules/joined_molecules.hpp"

namespace rescaf {

/// All molecules of a run in memory, since each round reads them and a pipe gives them once.
class HeldMolecules {
 public:
  explicit HeldMolecules(JoinedMolecules& source);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Labelling& labelling() const { return labelling_; }
  [[nodiscard]] std::vector<Molecule> views() const;

  /// The same molecules as a stream, which this must outlive.
  [[nodiscard]] std::unique_ptr<JoinedMolecules> again() const;

 private:
  std::vector<MoleculeRecord> records_;
  std::string name_;
  Labelling labelling_;
};

}  // namespace rescaf
