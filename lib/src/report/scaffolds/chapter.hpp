#pragma once

#include "report/entry.hpp"
#include "report/scaffolds/layout_rows.hpp"

namespace rescaf {

Entry describe(const LayoutRows& layout, const Request& request);

}  // namespace rescaf
