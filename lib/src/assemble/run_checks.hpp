#pragma once

// The checks by which both the log and the report judge an assembly. They change no map.
namespace rescaf::assemble {

/// They warn below this depth, where maps begin to fall apart. Tuned on simulated human runs.
inline constexpr double advised_depth = 18;
/// They warn if a smaller fraction of the molecules lies on the maps. Chosen, not tuned.
inline constexpr double min_aligned_fraction = 0.5;

}  // namespace rescaf::assemble
