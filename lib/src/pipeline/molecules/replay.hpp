#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "pipeline/molecules/joined_molecules.hpp"

namespace rescaf {

/// Molecules in memory as a stream, which they must outlive.
std::unique_ptr<JoinedMolecules> replay(std::span<const MoleculeRecord> molecules, std::string name,
                                        Labelling labelling = {});

std::vector<Molecule> views_of(std::span<const MoleculeRecord> molecules);

}  // namespace rescaf
