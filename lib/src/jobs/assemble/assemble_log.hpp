#pragma once

#include <string>

#include "assemble/assembler.hpp"
#include "assemble/select/selection.hpp"
#include "pipeline/molecules/joined_molecules.hpp"

namespace rescaf {

/// Throws Error if two files name different motifs.
void check_one_motif(const JoinedMolecules& molecules);

/// Throws Error, with the figures, if no map can come of them.
void check_molecules(std::span<const Molecule> all, const assemble::Usable& usable,
                     const std::string& file);

void log_round(const assemble::RoundSums& sums, const assemble::AssemblyState& state);

/// Warns of too little depth, and throws Error if there is no map. `last` is the last round.
void log_assembly(std::span<const assemble::ConsensusMap> maps, const assemble::RoundSums& last,
                  std::span<const Molecule> molecules, const std::string& file);

}  // namespace rescaf
