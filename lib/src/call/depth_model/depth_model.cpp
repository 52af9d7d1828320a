#include "call/depth_model/depth_model.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf::call {

double DepthModel::variance_against(const BinCoverage& stretch, double copies,
                                    const BinCoverage& reference) const {
  double relative = noise.contig_variance;
  if (reference.is_judged()) {
    // A long stretch is compared with few other contigs, whose own offsets then count too.
    relative += noise.variance_of(reference, 1) - squared(params::misplaced_copies) +
                (noise.contig_variance * std::min(stretch.length / reference.length, 1.0));
  }
  return noise.variance_of(stretch, copies) + (squared(copies) * relative);
}

double DepthModel::odds_against(const BinCoverage& stretch, double copies) const {
  return squared(stretch.copies() - copies) /
         variance_of(stretch, (stretch.copies() + copies) / 2) / 2;
}

double DepthModel::odds_of_step(const BinCoverage& one, const BinCoverage& other) const {
  const double middle = (one.copies() + other.copies()) / 2;
  return squared(one.copies() - other.copies()) /
         (noise.variance_of(one, middle) + noise.variance_of(other, middle)) / 2;
}

double DepthModel::search_cost(double length) const {
  return params::search_cost_factor * std::log(std::max(judged_length / length, 1.0));
}

}  // namespace rescaf::call
