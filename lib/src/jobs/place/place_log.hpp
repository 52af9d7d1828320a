#pragma once

#include <span>
#include <string>

#include "formats/molecule_source.hpp"
#include "jobs/place/tally.hpp"
#include "rescaf/enzyme.hpp"

namespace rescaf {

/// Warns if the file names another motif than those of the enzymes.
void check_motif(const MoleculeSource& molecules, std::span<const Enzyme> enzymes);

/// Warns if molecules that should fit do not, and says whether it has.
bool check_fit(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
               const ErrorModel& model);

void log_placed(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
                const std::string& file);

}  // namespace rescaf
