#pragma once

#include <span>

#include "call/signatures/signatures.hpp"

namespace rescaf::call {

/// The junction that some sightings show, between the innermost sites that they bear out.
ConsensusJunction consensus_of(std::span<const SvSignature> signatures, const Genome& genome);

}  // namespace rescaf::call
