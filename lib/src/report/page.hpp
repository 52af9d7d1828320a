#pragma once

#include <span>
#include <string>

#include "report/entry.hpp"

namespace rescaf {

/// The number of samples that get figures. The first of each kind gets them too.
inline constexpr std::size_t most_drawn_samples = 12;

/// One self-contained HTML page. Its limits on samples, rows and names hold it under 2 MB.
std::string html_page(std::span<const Entry> entries);

/// The region's figures, one below the other.
std::string region_svg(std::span<const Entry> entries);

}  // namespace rescaf
