#pragma once

#include <optional>
#include <span>
#include <string>

#include "place/level_watch.hpp"
#include "rescaf/place.hpp"

namespace rescaf {

/// What a molecule's places say of its run.
struct RunSign {
  RunSign() = default;
  RunSign(const Molecule& molecule, std::span<const Placement> placements);

  std::optional<bool> is_placed;  ///< If it has labels enough to tell.
  std::optional<double> stretch;  ///< If its place is sure.
};

/// Logs where a run's scale, or the share of its molecules that is placed, changes.
class RunWatch {
 public:
  explicit RunWatch(const ErrorModel& model);

  /// In the order of the file.
  void add(const RunSign& sign, const std::string& molecule);
  void finish();

  [[nodiscard]] bool has_scale_changed() const { return has_scale_changed_; }
  [[nodiscard]] bool has_share_changed() const { return has_share_changed_; }

 private:
  void log_scale(const std::optional<LevelWatch::Change>& change);
  void log_share(const std::optional<LevelWatch::Change>& change);
  bool may_log();

  double model_scale_;
  LevelWatch scale_;
  LevelWatch share_;
  int changes_ = 0;
  bool has_scale_changed_ = false;
  bool has_share_changed_ = false;
};

}  // namespace rescaf
