#pragma once

#include <string>

#include "report/variants/call_set.hpp"

// Each is empty if there is nothing to draw, and takes about `most_bytes` at most.
namespace rescaf {

std::string copy_number_figure(const CallSet& set, std::vector<CopySegment> segments,
                               std::size_t most_bytes);

/// An arc for each pair of breakends that passes.
std::string link_figure(const CallSet& set, std::size_t most_bytes);

}  // namespace rescaf
