#pragma once

#include <span>
#include <vector>

#include "call/genome.hpp"

namespace rescaf::call {

/// How well a list of labels matches a list of sites.
struct LabelMatch {
  [[nodiscard]] double mean_error() const { return errors / static_cast<double>(paired); }

  double score = 0;  ///< A log-likelihood ratio against random labels.
  /// The number of labels up to and including the last that has a site.
  std::size_t labels = 0;
  std::size_t paired = 0;
  double last_site = 0;
  /// The sum of the distances by which the paired labels lie beyond their sites.
  double errors = 0;
};

/// The match of the leading labels that score best, and the match of all labels.
struct LabelMatches {
  LabelMatch best;
  LabelMatch all;
};

/// Pairs each label greedily with the nearest site within `tolerance`. Both lists ascend from the
/// same origin.
LabelMatches match_labels(std::span<const double> labels, std::span<const double> sites,
                          double tolerance, const Genome& genome);

}  // namespace rescaf::call
