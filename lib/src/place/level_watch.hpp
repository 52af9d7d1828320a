#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

  /// Watches the molecules' stretch. Without a `scale`, the first block of molecules sets it.
  static LevelWatch of_scale(std::optional<double> scale);
  /// Watches the share of the values that are 1 and not 0.
  static LevelWatch of_share();

  std::optional<Change> add(double value, std::string_view molecule);
  std::optional<Change> finish();

 private:
  LevelWatch(Summary summary, double least_change, std::optional<Level> level)
      : summary_(summary), least_change_(least_change), level_(level) {}

  std::optional<Change> end_block();

  Summary summary_;
  double least_change_;
  std::optional<Level> level_;
  std::vector<double> block_;
  std::string first_molecule_;
  std::optional<Change> suspected_;  ///< Its block may hold both levels, so the next one decides.
};

}  // namespace rescaf
