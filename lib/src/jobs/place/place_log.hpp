#pragma once

#include <span>
#include <string>

#include "jobs/place/output/tally.hpp"
#include "pipeline/molecules/joined_molecules.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "rescaf/enzyme.hpp"

namespace rescaf {

/// Those of the enzymes, or else the one that the file of sites names.
std::vector<std::string> motifs_wanted(std::span<const Enzyme> enzymes, const LoadedSites& sites);

/// Warns of each file that names another motif than those.
void check_motifs(const JoinedMolecules& molecules, std::span<const Enzyme> enzymes,
                  const LoadedSites& sites);

/// Warns if hardly any molecule has labels enough for a place, and says whether it has.
bool check_labels(const MoleculeCounts& counts, const std::string& file);

/// Warns if molecules that should fit do not, and says whether it has.
bool check_fit(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
               const ErrorModel& model);

void log_placed(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
                const std::string& file);

}  // namespace rescaf
