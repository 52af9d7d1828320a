#pragma once

#include <optional>
#include <string_view>

#include "rescaf/position.hpp"

namespace rescaf {

/// The bases that the end of one sequence and the start of the next have in common, as each counts
/// them.
struct SequenceOverlap {
  Position of_left;
  Position of_right;
};

/// Finds the one overlap from `least` to `most` bases in which two sequences in upper case agree.
/// Nothing if there is none, or several, as in a tandem repeat.
std::optional<SequenceOverlap> find_overlap(std::string_view left, std::string_view right,
                                            Position least, Position most);

}  // namespace rescaf
