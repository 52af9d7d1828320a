#pragma once

#include <vector>

#include "call/sightings.hpp"

namespace rescaf::call {

/// The groups of at least so many sightings that are of one junction.
std::vector<std::vector<Sighting>> cluster(std::vector<Sighting> sightings, std::size_t least,
                                           const Genome& genome);

}  // namespace rescaf::call
