#pragma once

#include <string>

#include "report/scaffolds/layout_rows.hpp"

namespace rescaf {

/// Nx against x, of the contigs and of the objects.
std::string contiguity_figure(const LayoutRows& layout);

}  // namespace rescaf
