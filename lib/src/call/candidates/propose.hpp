#pragma once

#include <vector>

#include "call/candidates/discovery.hpp"
#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// Turns the junctions and small indels of `found` into typed candidates. A place may get several,
/// such as an inversion and the two indels that it looks like. Genotyping decides between them.
std::vector<Variant> propose_candidates(Discoveries& found, const SharedError& shared,
                                        const Genome& genome, DroppedCandidates& dropped);

}  // namespace rescaf::call
