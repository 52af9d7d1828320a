#pragma once

#include "assign/closeness.hpp"
#include "jobs/assign/input/inputs.hpp"

namespace rescaf {

enum class SurveyExtent : std::uint8_t { sample, every_row };

/// Measures how near the fragments lie to the sites. A sample has some 100,000 rows, evenly spread.
Closeness survey(const Inputs& inputs, SurveyExtent coverage);

void warn_if_random(const Closeness& closeness);

}  // namespace rescaf
