#pragma once

#include <string>

#include "report/variants/call_set.hpp"

namespace rescaf {

/// The depth and the segments along the contigs, with the heterozygous markers below them. It is
/// empty if there is nothing to draw, and takes about `most_bytes` at most.
std::string genome_plot(const CallSet& set, const ReportedCopies& copies, std::size_t most_bytes);

}  // namespace rescaf
