#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/junction.hpp"
#include "call/small_indels/shared_error.hpp"

namespace rescaf::call {

/// The evidence for an indel that is too small to be seen in one molecule: the mean differences of
/// its interval and of the two beside it.
struct LengthTest {
  /// The log odds of the indel, against an error that all molecules share and against a label that
  /// a SNP has moved.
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

/// The change in length between two site clusters, however small, if their mean distance clearly
/// differs from the reference's.
std::optional<SmallIndel> length_change_between(std::size_t first, std::size_t last,
                                                const IntervalLengths& lengths,
                                                const Genome& genome, int ploidy);

/// The same, if it is also large enough to be called.
std::optional<SmallIndel> indel_between(std::size_t first, std::size_t last,
                                        const IntervalLengths& lengths, const Genome& genome,
                                        int ploidy);

/// The log-likelihood ratio that a measured difference is real, against being 0.
double log_odds_of_difference(double error, double variance);

}  // namespace rescaf::call
