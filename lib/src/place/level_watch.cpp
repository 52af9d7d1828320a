#include "place/level_watch.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/statistics/quantile.hpp"

namespace rescaf {
namespace {

// These decide only warnings. They were chosen so that no steady run, real or simulated, is
// said to change.
constexpr std::size_t block_molecules = 200;
constexpr std::size_t least_last_block = 50;
constexpr double least_scale_change = 0.02;
constexpr double least_share_change = 0.15;
constexpr double least_deviations = 4;

LevelWatch::Level median_level(std::vector<double>& values) {
  // Derived: for n normal values, the median's standard error is this times the interquartile range
  // divided by the root of n.
  constexpr double error_per_range = 0.93;
  constexpr double quartile = 0.25;
  const double range = quantile_of(values, 1 - quartile) - quantile_of(values, quartile);
  return {quantile_of(values),
          error_per_range * range / std::sqrt(static_cast<double>(values.size()))};
}

LevelWatch::Level share_level(std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double share = std::reduce(values.begin(), values.end()) / count;
  return {share, std::sqrt(share * (1 - share) / count)};
}

}  // namespace

LevelWatch LevelWatch::of_scale(std::optional<double> scale) {
  return {median_level, least_scale_change * scale.value_or(1),
          scale ? std::optional(Level{*scale}) : std::nullopt};
}

LevelWatch LevelWatch::of_share() {
  return {share_level, least_share_change, std::nullopt};
}

std::optional<LevelWatch::Change> LevelWatch::end_block() {
  const Level own = summary_(block_);
  block_.clear();
  const Level level = level_.value_or(own);
  level_ = level;
  if (std::abs(own.centre - level.centre) <=
      std::max(least_change_, least_deviations * std::hypot(own.error, level.error))) {
    suspected_.reset();
    return std::nullopt;
  }
  if (!suspected_) {
    suspected_ = {level.centre, own.centre, first_molecule_};
    return std::nullopt;
  }
  suspected_->to = own.centre;
  level_ = own;
  return std::exchange(suspected_, std::nullopt);
}

std::optional<LevelWatch::Change> LevelWatch::add(double value, std::string_view molecule) {
  if (block_.empty()) {
    first_molecule_ = molecule;
  }
  block_.push_back(value);
  return block_.size() == block_molecules ? end_block() : std::nullopt;
}

std::optional<LevelWatch::Change> LevelWatch::finish() {
  const std::optional<Change> change =
      block_.size() >= least_last_block ? end_block() : std::nullopt;
  return change ? change : suspected_;
}

}  // namespace rescaf
