#pragma once

#include <array>
#include <span>
#include <vector>

#include "call/signatures/signatures.hpp"
#include "call/small_indels/interval_lengths.hpp"

namespace rescaf::call {

/// A molecule that is aligned on both sides of a locus.
struct SpanningMolecule {
  SvSignature span;  ///< From its last pair before the locus to its first pair after it.
  LengthDifference difference;
  std::array<double, 2> flank_scores;  ///< Of its alignment to the left and to the right, in nats.
};

/// Measures each molecule between the flanks of the locus from `low` to `high`. Its labels within
/// the locus are ignored, so an array with a site in each unit is measured like one without.
std::vector<SpanningMolecule> measure_locus(double low, double high,
                                            std::span<const AlignedMolecule> molecules,
                                            const Genome& genome);

}  // namespace rescaf::call
