#pragma once

#include "call/variant.hpp"

namespace rescaf::call {

/// -10 log10 of the chance that a call is wrong: that there is no change, or one of another type,
/// or one whose size is off by more than is usually allowed.
double quality_of(const Variant& variant, const Genome& genome);

}  // namespace rescaf::call
