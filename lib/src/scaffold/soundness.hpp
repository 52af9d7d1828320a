#pragma once

#include <cstdint>
#include <string_view>

namespace rescaf {

/// From the bases of each fate, what the log and the report both warn of; empty for nothing.
constexpr std::string_view likely_mistake(std::uint64_t all, std::uint64_t placed,
                                          std::uint64_t ambiguous, std::uint64_t no_fit) {
  if (4 * ambiguous > all) {
    return "many contigs fit two places: they are repeats, or the maps hold both haplotypes; if "
           "so, give those of one";
  }
  if (placed == 0 || no_fit > 3 * placed) {
    return "few of the contigs fit: this points to the wrong enzyme, the wrong maps, or contigs "
           "that are too short";
  }
  return {};
}

}  // namespace rescaf
