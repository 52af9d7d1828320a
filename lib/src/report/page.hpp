#pragma once

#include <span>
#include <string>

#include "report/entry.hpp"

namespace rescaf {

/// So many samples get figures, and so does the first of each kind.
inline constexpr std::size_t most_drawn_samples = 12;

/// One self-contained HTML page. Its limits on samples, rows and names hold it under 2 MB.
std::string html_page(std::span<const Entry> entries);

/// The region's figures, one below the other.
std::string region_svg(std::span<const Entry> entries);

}  // namespace rescaf
