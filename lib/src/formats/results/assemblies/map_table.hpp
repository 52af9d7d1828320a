#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "maps/map_end_cause.hpp"

// The table of `assemble`.
namespace rescaf::map_table {

inline constexpr std::string_view header =
    "map\tlength\tsites\tmolecules\tdepth\ttopology\tstart_cause\tend_cause";
enum : std::uint8_t { map, length, sites, molecules, depth, topology, start_cause, end_cause };

struct Cause {
  MapEndCause cause;
  std::string_view name;
  std::string_view meaning;
  bool is_of_run = false;  ///< More molecules, or better ones, would mend it.
};

inline constexpr auto causes = std::to_array<Cause>(
    {{MapEndCause::molecules_end, "molecules_end", "the molecules end too"},
     {MapEndCause::no_labels, "no_labels", "no labels follow"},
     {MapEndCause::low_depth, "low_depth", "too few molecules", true},
     {MapEndCause::disagreement, "disagreement", "the molecules disagree", true},
     {MapEndCause::branch, "branch", "a branch into another map"},
     {MapEndCause::repeat, "repeat", "an unspanned repeat"},
     {MapEndCause::circle, "circle", "the map is a circle"}});

}  // namespace rescaf::map_table
