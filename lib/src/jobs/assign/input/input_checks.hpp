#pragma once

#include "jobs/assign/input/inputs.hpp"

namespace rescaf {

/// Fails if the two sides have nothing to do with each other, and warns where they disagree.
void check_inputs_agree(const Inputs& inputs, const ContigFilter& filter);

}  // namespace rescaf
