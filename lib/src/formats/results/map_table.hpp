#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The table of `assemble`.
namespace rescaf::map_table {

inline constexpr std::string_view header =
    "map\tlength\tsites\tmolecules\tdepth\ttopology\tstart_cause\tend_cause";
enum : std::uint8_t { map, length, sites, molecules, depth, topology, start_cause, end_cause };

struct Cause {
  std::string_view name;
  std::string_view meaning;
  bool is_of_run = false;  ///< More molecules, or better ones, would mend it.
};

/// In the order of assemble::EndCause, from its second on.
inline constexpr auto causes =
    std::to_array<Cause>({{"molecules_end", "the molecules end too"},
                          {"no_labels", "no labels follow"},
                          {"low_depth", "too few molecules", true},
                          {"disagreement", "the molecules disagree", true},
                          {"branch", "a branch into another map"},
                          {"repeat", "an unspanned repeat"},
                          {"circle", "the map is a circle"}});

}  // namespace rescaf::map_table
