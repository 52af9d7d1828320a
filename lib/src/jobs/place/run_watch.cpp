#include "jobs/place/run_watch.hpp"

#include "place/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr int most_logged_changes = 10;

}  // namespace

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
      scale_(LevelWatch::of_scale(model.scale)),
      share_(LevelWatch::of_share()) {}

bool RunWatch::may_log() {
  if (++changes_ == most_logged_changes + 1) {
    log::warn("the run keeps changing; further changes are not logged");
  }
  return changes_ <= most_logged_changes;
}

void RunWatch::log_scale(const std::optional<LevelWatch::Change>& change) {
  has_scale_changed_ = has_scale_changed_ || change;
  if (change && may_log()) {
    log::warn(
        "the run's scale changes from {:.3f} to {:.3f}, at about molecule {}. Molecules that are "
        "far from --scale {} need more labels for a sure place; to mend that, place each flow cell "
        "on its own",
        change->from, change->to, quote(change->molecule), model_scale_);
  }
}

void RunWatch::log_share(const std::optional<LevelWatch::Change>& change) {
  has_share_changed_ = has_share_changed_ || change;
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
