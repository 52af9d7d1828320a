#include "jobs/place/run_watch.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "place/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

// These decide only what is logged. They were chosen so that no steady run, real or simulated, is
// said to change.
constexpr std::size_t block_molecules = 200;
constexpr std::size_t least_last_block = 50;
constexpr double least_scale_change = 0.02;
constexpr double least_share_change = 0.15;
constexpr double least_deviations = 4;
constexpr int most_logged_changes = 10;

LevelWatch::Level median_level(std::vector<double>& values) {
  // Derived: for n normal values, the median's standard error is this times the interquartile range
  // divided by the root of n.
  constexpr double error_per_range = 0.93;
  std::ranges::sort(values);
  const std::size_t count = values.size();
  return {values[count / 2], error_per_range * (values[3 * count / 4] - values[count / 4]) /
                                 std::sqrt(static_cast<double>(count))};
}

LevelWatch::Level share_level(std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double share = std::reduce(values.begin(), values.end()) / count;
  return {share, std::sqrt(share * (1 - share) / count)};
}

}  // namespace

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

std::optional<LevelWatch::Change> LevelWatch::add(double value, const std::string& molecule) {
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

RunSign::RunSign(const Molecule& molecule, std::span<const Placement> placements) {
  if (molecule.labels.size() >= min_labels_to_expect_place) {
    is_placed = !placements.empty();
  }
  if (!placements.empty() && placements.front().mapq >= confident_mapq) {
    stretch = placements.front().stretch;
  }
}

RunWatch::RunWatch(const ErrorModel& model)
    : model_scale_(model.scale),
      scale_(median_level, least_scale_change * model.scale, LevelWatch::Level{model.scale}),
      share_(share_level, least_share_change, std::nullopt) {}

bool RunWatch::may_log() {
  if (++changes_ == most_logged_changes + 1) {
    log::warn("the run keeps changing; further changes are not logged");
  }
  return changes_ <= most_logged_changes;
}

void RunWatch::log_scale(const std::optional<LevelWatch::Change>& change) {
  if (change && may_log()) {
    log::warn(
        "the run's scale changes from {:.3f} to {:.3f}, at about molecule {}. Molecules that are "
        "far from --scale {} need more labels for a sure place; to mend that, place each flow cell "
        "on its own",
        change->from, change->to, quote(change->molecule), model_scale_);
  }
}

void RunWatch::log_share(const std::optional<LevelWatch::Change>& change) {
  if (change && may_log()) {
    log::warn(
        "the share placed changes from {:.0f}% to {:.0f}% of the molecules with {} labels or more, "
        "at about molecule {}. Unless the file is sorted, its parts differ in sample, quality or "
        "scale; place each on its own",
        100 * change->from, 100 * change->to, min_labels_to_expect_place, quote(change->molecule));
  }
}

void RunWatch::add(const RunSign& sign, const std::string& molecule) {
  if (sign.stretch) {
    log_scale(scale_.add(*sign.stretch, molecule));
  }
  if (sign.is_placed) {
    log_share(share_.add(*sign.is_placed ? 1 : 0, molecule));
  }
}

void RunWatch::finish() {
  log_scale(scale_.finish());
  log_share(share_.finish());
}

}  // namespace rescaf
