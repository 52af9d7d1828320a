#pragma once

#include <array>
#include <optional>
#include <span>

#include "call/small_indels/interval_lengths.hpp"

namespace rescaf::call {

/// Two alleles of one locus, neither of which has the reference's length.
struct AllelePair {
  /// Each one's change of length, with the number and the variance of its molecules.
  std::array<MeanDifference, 2> alleles;
  double log_odds = 0;  ///< Against the best single allele, with or without the reference.
};

/// The log-likelihood of a molecule's length, if its allele has this change of length.
double score_of_length(const LengthDifference& molecule, double change);

/// Returns the two alleles, if the molecules' lengths clearly fall into two such groups.
std::optional<AllelePair> two_lengths_among(std::span<const LengthDifference> molecules);

/// The same, if one allele is an insertion and the other a deletion.
std::optional<AllelePair> opposite_lengths_among(std::span<const LengthDifference> molecules);

}  // namespace rescaf::call
