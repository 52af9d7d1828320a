#pragma once

#include <optional>
#include <utility>

#include "call/variant.hpp"

namespace rescaf::call {

/// Where a junction leaves the reference, and where it returns.
std::pair<Break, Break> breaks_of(const Junction& junction, const Genome& genome);

/// The way into a junction from its start, and from its end.
Door entrance_of(const Junction& junction, const Genome& genome);
Door exit_of(const Junction& junction, const Genome& genome);

/// The same door, from so much further back.
Door from_earlier(const Door& door, double distance, const Genome& genome);

Variant as_breakend(Junction junction, const Genome& genome);
Variant as_indel(Junction junction, const Genome& genome);

/// Of a straight junction within a contig; nothing if it changes too little.
std::optional<Variant> describe_straight(Junction junction, const Genome& genome);

}  // namespace rescaf::call
