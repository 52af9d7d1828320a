#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rescaf/place.hpp"

namespace rescaf {

/// Notices when a value that each molecule gives moves to another level, and stays there.
class LevelWatch {
 public:
  struct Level {
    double centre = 0;
    double error = 0;  ///< Its standard error.
  };

  struct Change {
    double from;
    double to;
    std::string molecule;  ///< The first of the block that showed it.
  };

  using Summary = Level (*)(std::vector<double>& values);

  /// Without a `level`, the first block sets it.
  LevelWatch(Summary summary, double least_change, std::optional<Level> level)
      : summary_(summary), least_change_(least_change), level_(level) {}

  std::optional<Change> add(double value, const std::string& molecule);
  std::optional<Change> finish();

 private:
  std::optional<Change> end_block();

  Summary summary_;
  double least_change_;
  std::optional<Level> level_;
  std::vector<double> block_;
  std::string first_molecule_;
  std::optional<Change> suspected_;  ///< Its block may hold both levels, so the next one decides.
};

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

 private:
  void log_scale(const std::optional<LevelWatch::Change>& change);
  void log_share(const std::optional<LevelWatch::Change>& change);
  bool may_log();

  double model_scale_;
  LevelWatch scale_;
  LevelWatch share_;
  int changes_ = 0;
};

}  // namespace rescaf
