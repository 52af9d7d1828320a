#pragma once

// What the log and the report both judge an assembly by.
namespace rescaf::assemble {

/// Below this, simulated human maps fall apart. (simulated)
inline constexpr double advised_depth = 18;
/// Of the molecules, on the maps. (chosen)
inline constexpr double min_aligned_fraction = 0.5;

}  // namespace rescaf::assemble
