#include "simulate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

namespace rescaf::simulate {
namespace {

double uniform(std::mt19937& random) {
  return std::uniform_real_distribution(0.0, 1.0)(random);
}

double normal(std::mt19937& random, double deviation) {
  return deviation * std::normal_distribution(0.0, 1.0)(random);
}

std::vector<double> labelled(std::mt19937& random, std::span<const Position> sites, double length,
                             const ErrorModel& errors) {
  std::vector<double> points;
  for (const Position site : sites) {
    if (uniform(random) >= errors.miss_rate) {
      points.push_back(static_cast<double>(site));
    }
  }
  std::exponential_distribution gap(errors.false_rate / 1e5);
  for (double at = 0; (at += gap(random)) < length;) {
    points.push_back(at);
  }
  std::ranges::sort(points);
  return points;
}

std::vector<double> resolved(std::mt19937& random, std::span<const double> points,
                             double resolution) {
  std::vector<double> labels;
  double count = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || points[i] - points[i - 1] > resolution * (1 + normal(random, 0.15))) {
      labels.push_back(0);
      count = 0;
    }
    labels.back() += (points[i] - labels.back()) / ++count;
  }
  return labels;
}

}  // namespace

std::vector<Position> random_sites(std::mt19937& random, Position length, double spacing) {
  std::vector<Position> sites;
  std::exponential_distribution gap(1 / spacing);
  for (Position at = 0; (at += 1 + std::llround(gap(random))) < length;) {
    sites.push_back(at);
  }
  return sites;
}

std::vector<Position> cut_out(std::span<const Position> sites, Position start, Position end) {
  std::vector<Position> own;
  std::transform(std::ranges::lower_bound(sites, start), std::ranges::lower_bound(sites, end),
                 std::back_inserter(own), [&](Position site) { return site - start; });
  return own;
}

Measured measure(std::mt19937& random, std::span<const Position> sites, Position length,
                 const ErrorModel& errors) {
  std::vector<double> points = labelled(random, sites, static_cast<double>(length), errors);
  points.push_back(static_cast<double>(length));
  const double stretch = 1 + normal(random, errors.stretch_sd);
  double before = 0;
  double at = 0;
  for (double& point : points) {
    const double gap = point - before;
    const double drift =
        std::hypot(errors.sizing_error * std::sqrt(gap / 1000), errors.relative_error * gap);
    // An outlier's interval has thrice the error, of which the label's own is a part.
    const double extra = uniform(random) < errors.outlier_rate
                             ? 2 * std::hypot(drift, std::numbers::sqrt2 * errors.label_error)
                             : 0;
    const double indel =
        uniform(random) < errors.indel_rate ? 2000 * std::pow(6, uniform(random)) : 0;
    before = point;
    at += std::max((stretch * gap) + normal(random, std::hypot(drift, extra)) + indel, 0.0);
    point = std::max(at + normal(random, std::hypot(errors.label_error, extra)), 0.0);
  }
  std::ranges::sort(points);
  Measured molecule{resolved(random, std::span(points).first(points.size() - 1), errors.resolution),
                    points.back() * errors.scale};
  for (double& label : molecule.labels) {
    label *= errors.scale;
  }
  return molecule;
}

Measured mirrored(const Measured& molecule) {
  Measured turned{{}, molecule.length};
  for (const double label : std::views::reverse(molecule.labels)) {
    turned.labels.push_back(molecule.length - label);
  }
  return turned;
}

}  // namespace rescaf::simulate
