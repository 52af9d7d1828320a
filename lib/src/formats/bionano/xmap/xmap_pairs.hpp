#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "maps/local_fit/find_anchors.hpp"

// An XMAP's two ways to write pairs. The readers give nothing for text that is broken.
namespace rescaf {

using Pairs = std::vector<NumberedPair>;

/// Reads `(site,label)(site,label)...`.
std::optional<Pairs> parse_alignment(std::string_view text);

/// Reads `3M1D2M1I4M`, if it has at most `most_labels` matches.
std::optional<Pairs> parse_hit_enum(std::string_view text, std::size_t most_labels);

}  // namespace rescaf
