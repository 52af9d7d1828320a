#pragma once

#include <vector>

#include "call/signatures/signatures.hpp"

namespace rescaf::call {

/// The groups of sightings that are of one junction, the largest first.
std::vector<std::vector<SvSignature>> cluster_signatures(std::vector<SvSignature> signatures,
                                                         const Genome& genome);

}  // namespace rescaf::call
