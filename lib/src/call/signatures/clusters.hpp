#pragma once

#include <vector>

#include "call/signatures/signatures.hpp"

namespace rescaf::call {

/// Groups the signatures that show the same junction. The largest group comes first.
std::vector<std::vector<SvSignature>> cluster_signatures(std::vector<SvSignature> signatures,
                                                         const Genome& genome);

}  // namespace rescaf::call
