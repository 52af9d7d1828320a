#include "maps/local_fit/local_fit.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "maps/local_fit/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf {
namespace {

class LocalFit {
 public:
  LocalFit(std::span<const double> labels, std::span<const AlignedPair> anchors) {
    points_.reserve(anchors.size());
    for (const AlignedPair& anchor : anchors) {
      points_.push_back({labels[anchor.label], anchor.at, 0});
    }
    if (points_.size() > 1) {
      guess_errors();
      drop_outliers();
      find_indels();
    }
  }

  /// `next` is the first anchor beyond the label that was placed before, and is moved to this
  /// one's.
  [[nodiscard]] FittedLabel place(double label, std::size_t& next) const {
    while (next > 0 && points_[next - 1].query > label) {
      --next;
    }
    while (next < points_.size() && points_[next].query <= label) {
      ++next;
    }
    if (next == 0 || next == points_.size()) {
      return {smoothed(label, std::max<std::size_t>(next, 1) - 1)};
    }
    const FitPoint& left = points_[next - 1];
    const FitPoint& right = points_[next];
    if (left.run != right.run && label > left.query && jump(left, right) < 0) {
      const double share = (label - left.query) / (right.query - left.query);
      return {std::lerp(left.reference, right.reference, share), true};
    }
    return {smoothed(label, label - left.query <= right.query - label ? next - 1 : next)};
  }

 private:
  struct FitPoint {
    double query;
    double reference;
    std::size_t run;  ///< The number of indels before it.
  };

  /// How much more of the reference than of the query lies between two anchors.
  [[nodiscard]] double jump(const FitPoint& from, const FitPoint& to) const {
    return to.reference - from.reference - (stretch_ * (to.query - from.query));
  }

  static double error_scale(const FitPoint& from, const FitPoint& to) {
    return std::sqrt(params::label_error_as_length +
                     std::min(to.query - from.query, to.reference - from.reference));
  }

  [[nodiscard]] bool is_indel(const FitPoint& from, const FitPoint& to) const {
    return std::abs(jump(from, to)) >
           std::max(params::min_indel,
                    params::deviations_of_an_indel * deviation_ * error_scale(from, to));
  }

  void guess_errors() {
    std::vector<double> values;
    values.reserve(points_.size());
    for (std::size_t i = 1; i < points_.size(); ++i) {
      if (const double length = points_[i].query - points_[i - 1].query; length > 0) {
        values.push_back((points_[i].reference - points_[i - 1].reference) / length);
      }
    }
    // Among very few intervals, the median may be the indel.
    const auto is_likely = [](double ratio) {
      return std::abs(ratio - 1) < params::max_likely_stretch;
    };
    if (values.size() <= params::few_intervals && std::ranges::any_of(values, is_likely)) {
      std::erase_if(values, std::not_fn(is_likely));
    }
    stretch_ = values.empty() ? 1 : quantile_of(values);
    values.clear();
    for (std::size_t i = 1; i < points_.size(); ++i) {
      values.push_back(std::abs(jump(points_[i - 1], points_[i])) /
                       error_scale(points_[i - 1], points_[i]));
    }
    deviation_ = std::min(params::max_sizing_error, deviations_per_median * quantile_of(values));
  }

  /// One bad pair makes two jumps that cancel, and is no indel.
  void drop_outliers() {
    std::vector<FitPoint> kept{points_.front()};
    kept.reserve(points_.size());
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const FitPoint& point = points_[i];
      if (i + 1 == points_.size() || !is_indel(kept.back(), point) ||
          !is_indel(point, points_[i + 1]) || is_indel(kept.back(), points_[i + 1])) {
        kept.push_back(point);
      }
    }
    points_ = std::move(kept);
  }

  void find_indels() {
    double query = 0;
    double reference = 0;
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const bool breaks = is_indel(points_[i - 1], points_[i]);
      points_[i].run = points_[i - 1].run + (breaks ? 1 : 0);
      query += breaks ? 0 : points_[i].query - points_[i - 1].query;
      reference += breaks ? 0 : points_[i].reference - points_[i - 1].reference;
    }
    stretch_ = query > 0 ? reference / query : stretch_;
  }

  /// Sizing errors add up along a molecule, so an anchor counts less the further away it is.
  [[nodiscard]] double smoothed(double label, std::size_t nearest) const {
    double sum = 0;
    double weights = 0;
    const std::size_t end = std::min(points_.size(), nearest + params::anchors_per_side + 1);
    for (std::size_t i = nearest - std::min(nearest, params::anchors_per_side); i < end; ++i) {
      if (const FitPoint& point = points_[i]; point.run == points_[nearest].run) {
        const double weight = 1 / (params::anchor_half_weight + std::abs(label - point.query));
        sum += weight * (point.reference + (stretch_ * (label - point.query)));
        weights += weight;
      }
    }
    return sum / weights;
  }

  std::vector<FitPoint> points_;
  double stretch_ = 1;
  /// The standard deviation of an interval, divided by its `error_scale`.
  double deviation_ = 0;
};

}  // namespace

std::vector<FittedLabel> fit_locally(std::span<const double> labels,
                                     std::span<const AlignedPair> anchors) {
  const LocalFit fit(labels, anchors);
  std::vector<FittedLabel> fitted;
  fitted.reserve(labels.size());
  for (std::size_t anchor = 0; const double label : labels) {
    FittedLabel next = fit.place(label, anchor);
    next.reference =
        fitted.empty() ? next.reference : std::max(next.reference, fitted.back().reference);
    fitted.push_back(next);
  }
  return fitted;
}

}  // namespace rescaf
