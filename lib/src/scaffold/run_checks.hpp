#pragma once

#include <cstdint>
#include <string_view>

#include "scaffold/parameters.hpp"

namespace rescaf {

/// The warning that both the log and the report give, judging by the bases of each status. It is
/// empty if nothing looks wrong.
constexpr std::string_view likely_mistake(std::uint64_t all, std::uint64_t placed,
                                          std::uint64_t ambiguous, std::uint64_t no_fit) {
  if (static_cast<double>(ambiguous) > params::max_ambiguous_fraction * static_cast<double>(all)) {
    return "many contigs fit two places: they are repeats, or the maps are raw molecules or hold "
           "more than one genome";
  }
  if (placed == 0 || no_fit > params::max_unfit_per_placed * placed) {
    return "few of the contigs fit: this points to the wrong enzyme, the wrong maps, or contigs "
           "that are too short";
  }
  return {};
}

}  // namespace rescaf
