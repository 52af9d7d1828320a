#pragma once

#include <span>

#include "call/signatures/signatures.hpp"

namespace rescaf::call {

/// The consensus of a cluster of signatures: the junction between the innermost sites that they
/// confirm, and the labels that most of them have within it.
ConsensusJunction consensus_of(std::span<const SvSignature> signatures, const Genome& genome);

}  // namespace rescaf::call
