#pragma once

#include <optional>

#include "call/variant.hpp"

namespace rescaf::call {

/// Whether two changes of length can be measurements of one, over `distance` bp of the sample.
bool is_same_change(double one, double other, double distance, const Genome& genome);

/// How far two descriptions of a variant are apart, in bp of size and place. Returns nothing if
/// they cannot be the same variant.
std::optional<double> difference_between(const Variant& one, const Variant& other,
                                         const Genome& genome);

/// Whether a breakend is one of the two junctions of an inversion or an inverted duplication.
bool is_junction_of(const Variant& breakend, const Variant& variant);

}  // namespace rescaf::call
