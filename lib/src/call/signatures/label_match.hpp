#pragma once

#include <span>
#include <vector>

#include "call/genome.hpp"

namespace rescaf::call {

/// How far the labels of a consensus follow sites.
struct LabelMatch {
  [[nodiscard]] double mean_error() const { return errors / static_cast<double>(paired); }

  double score = 0;        ///< A log-likelihood ratio against random labels.
  std::size_t labels = 0;  ///< Up to and with the last that has a site.
  std::size_t paired = 0;
  double last_site = 0;
  double errors = 0;  ///< By how much those labels lie beyond their sites, in all.
};

/// Of the first labels that score best, or of all. Both ascend, and have one origin.
struct LabelMatches {
  LabelMatch best;
  LabelMatch all;
};

LabelMatches match_labels(std::span<const double> labels, std::span<const double> sites,
                          double tolerance, const Genome& genome);

}  // namespace rescaf::call
