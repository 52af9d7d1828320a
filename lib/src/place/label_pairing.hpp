#pragma once

#include <vector>

#include "place/search_inputs.hpp"

namespace rescaf {

/// How far a site may lie from its label before leaving it out is cheaper.
Position pairing_tolerance(const ErrorModel& model);

/// Moves a part's labels onto the reference, and pairs them with the sites at minimum cost. Several
/// sites may share a label, so the sites take the fragments' role. Appends one placement for each
/// turn of a circle that the part reaches.
void pair_labels(const PlacedChain& part, const Query& query, const ResolvedSites& resolved_sites,
                 const ErrorModel& model, std::vector<Placement>& out);

}  // namespace rescaf
