#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/junction.hpp"
#include "call/small_indels/shared_error.hpp"

namespace rescaf::call {

/// What speaks for an indel that is too small to be seen in one molecule.
struct LengthTest {
  /// Against an error that all molecules share, and against a label that a SNP has moved.
  [[nodiscard]] double log_odds(const SharedError& shared, double resolution) const;

  double size = 0;
  MeanDifference own;
  MeanDifference before;
  MeanDifference after;
};

struct SmallIndel {
  ConsensusJunction consensus;
  LengthTest test;
};

/// The indel between two crowds, if their mean distance differs from the reference's.
std::optional<SmallIndel> indel_between(std::size_t first, std::size_t last,
                                        const IntervalLengths& lengths, const Genome& genome,
                                        int ploidy);

/// The log-likelihood ratio of an error, between any size and none.
double log_odds_of_difference(double error, double variance);

}  // namespace rescaf::call
