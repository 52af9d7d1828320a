#pragma once

#include <vector>

#include "place/search_inputs.hpp"

// The last stage of placing: decides which raw sites belong to each label.
namespace rescaf {

/// How far a site may lie from its label, in bp, before it is cheaper to leave it unpaired.
Position pairing_tolerance(const ErrorModel& model);

/// Projects a part's labels onto the reference, and pairs them with the sites by the exact
/// many-to-one solver. Several sites may share a label, so the sites take the role of the
/// fragments. It appends one placement for each turn of a circle that the part reaches.
void pair_labels(const PlacedChain& part, const Query& query, const ResolvedSites& resolved_sites,
                 const ErrorModel& model, std::vector<Placement>& out);

}  // namespace rescaf
