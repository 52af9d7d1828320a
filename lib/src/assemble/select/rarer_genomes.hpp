#pragma once

#include <span>
#include <vector>

#include "assemble/finish/finish.hpp"

// Thinning suits the sample's main genome, but leaves too few molecules of a rarer one. So the
// molecules that do not lie on the deep maps are assembled again, all of them.
namespace rescaf::assemble {

/// Whether a map had enough molecules in spite of the thinning.
bool is_deep(const ConsensusMap& map);

/// Whether a new map may be made only of the main genome's molecules that had too few labels to be
/// aligned.
bool is_scrap(const ConsensusMap& map);

/// The molecules that align to none of these maps. It is empty if none of them could start a map.
std::vector<Molecule> molecules_off(std::span<const ConsensusMap> maps, const RunData& run,
                                    const ForEach& for_each);

}  // namespace rescaf::assemble
