#pragma once

// What the log and the report both judge a run of `call` by.
namespace rescaf::call {

/// The haplotypes of one sample give no deeper consensus maps. (chosen)
inline constexpr double most_map_depth = 10;

}  // namespace rescaf::call
