#pragma once

#include <vector>

#include "call/sightings.hpp"

namespace rescaf::call {

/// The groups of sightings that are of one junction, the largest first.
std::vector<std::vector<Sighting>> cluster(std::vector<Sighting> sightings, const Genome& genome);

}  // namespace rescaf::call
