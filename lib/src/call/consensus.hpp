#pragma once

#include <span>

#include "call/sightings.hpp"

namespace rescaf::call {

/// The junction that some sightings show, between the innermost sites that they bear out.
Junction consensus_of(std::span<const Sighting> sightings, const Genome& genome);

}  // namespace rescaf::call
