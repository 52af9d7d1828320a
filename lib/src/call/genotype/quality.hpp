#pragma once

#include "call/variant.hpp"

namespace rescaf::call {

/// Whether the call is a lone junction that may be one end of an inversion whose other was missed.
bool may_be_half_inversion(const Variant& variant, const Genome& genome);

/// QUAL: -10 log10 of the probability that a call is wrong. It is wrong if there is no variant, if
/// the variant has another type, or if its size is off by more than is commonly allowed.
double quality_of(const Variant& variant, const Genome& genome);

}  // namespace rescaf::call
