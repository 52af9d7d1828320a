#include "call/depth_model/baseline.hpp"

#include <algorithm>
#include <cmath>

#include "support/statistics/order.hpp"

namespace rescaf::call {
namespace {

/// The levels, if all copy numbers are divided by `scale`.
class ScaledLevels {
 public:
  ScaledLevels(std::span<const DepthLevel> levels, const DepthNoise& noise) : levels_(levels) {
    for (const DepthLevel& level : levels) {
      const double copies = level.sum.copies();
      tolerances_.push_back(params::baseline_deviations *
                            std::sqrt(noise.variance_of(level.sum, copies) +
                                      (squared(copies) * noise.contig_variance)));
      length_ += level.sum.length;
    }
  }

  [[nodiscard]] bool fits(std::size_t level, double copies, double scale) const {
    return std::abs(levels_[level].sum.copies() - (scale * copies)) <= tolerances_[level];
  }

  /// The mean of the levels that are normal at about this scale.
  [[nodiscard]] double refined(double scale) const {
    BinCoverage normal;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (const DepthLevel& level = levels_[i]; fits(i, level.ploidy, scale)) {
        normal += {level.sum.bases, level.ploidy * level.sum.per_copy, level.sum.length};
      }
    }
    return normal.is_judged() ? normal.copies() : scale;
  }

  [[nodiscard]] double score(double scale) const {
    double sum = 0;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      const DepthLevel& level = levels_[i];
      const double copies = level.sum.copies() / scale;
      const double whole = fits(i, level.ploidy, scale) ? level.ploidy : std::round(copies);
      const double if_mosaic = copies > level.ploidy ? params::mosaic_gain_score : 0;
      sum += level.sum.length * (fits(i, whole, scale) ? std::pow(params::whole_change_score,
                                                                  std::abs(whole - level.ploidy))
                                                       : if_mosaic);
    }
    return sum / length_;
  }

 private:
  std::span<const DepthLevel> levels_;
  std::vector<double> tolerances_;
  double length_ = 0;
};

}  // namespace

BaselineChoice choose_baseline(std::span<const DepthLevel> levels, const DepthNoise& noise) {
  const ScaledLevels scaled(levels, noise);
  const bool is_named = std::ranges::any_of(levels, &DepthLevel::is_named);
  const std::size_t most = is_named ? 1 : params::max_baseline_candidates;
  std::vector<std::pair<double, double>> candidates;  // their scores and scales
  for (const std::size_t i : largest_first<std::size_t>(
           levels.size(), [&](std::size_t own) { return levels[own].sum.length; })) {
    const DepthLevel& level = levels[i];
    if (candidates.size() < most && level.is_named == is_named &&
        level.sum.copies() > params::min_unexpected_copies) {
      const double scale = scaled.refined(scaled.refined(level.sum.copies() / level.ploidy));
      candidates.emplace_back(scaled.score(scale), scale);
    }
  }
  std::ranges::sort(candidates, std::greater{});
  const auto [best_score, best] = candidates.empty() ? std::pair(0.0, 1.0) : candidates.front();
  BaselineChoice choice;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    choice.is_normal.push_back(scaled.fits(i, levels[i].ploidy, best));
  }
  for (const auto& [score, scale] : candidates) {
    if (!choice.other && score > best_score - params::max_baseline_lead &&
        std::max(scale / best, best / scale) > params::min_baseline_difference) {
      choice.other = best / scale;
    }
  }
  return choice;
}

}  // namespace rescaf::call
