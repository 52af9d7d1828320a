#pragma once

#include "report/entry.hpp"
#include "report/maps/map_set.hpp"

namespace rescaf {

Entry describe(const MapSet& set, const Request& request);

}  // namespace rescaf
