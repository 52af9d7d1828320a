#pragma once

#include <cstdint>
#include <vector>

#include "rescaf/position.hpp"
#include "support/memory/buffer.hpp"
#include "support/sequence/base_codes.hpp"

namespace rescaf {

/// A motif on one strand. A base matches a letter that covers all its readings.
struct Pattern {
  struct MotifProbe {
    std::size_t offset;
    std::uint8_t forbidden;
  };

  std::vector<MotifProbe> probes;  ///< One per letter other than N.
  std::size_t length = 0;
};

/// Appends the start of every match, overlapping ones too, in order.
void find_matches(BaseCodes codes, const Pattern& pattern, Buffer<Position>& starts);

}  // namespace rescaf
