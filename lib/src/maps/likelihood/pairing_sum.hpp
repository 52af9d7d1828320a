#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "maps/likelihood/alignment_task.hpp"
#include "maps/likelihood/kalman_state.hpp"
#include "maps/likelihood/parameters.hpp"
#include "maps/likelihood/path_steps.hpp"
#include "maps/parameters.hpp"

namespace rescaf {

/// The running score of an alignment, label by label.
struct ScoreProfile {
  /// The score up to and including a label.
  [[nodiscard]] double at(std::size_t label) const {
    return so_far[std::clamp<std::size_t>(label + 1, first, first + so_far.size() - 1) - first];
  }
  /// The score is constant from this label on.
  [[nodiscard]] std::size_t end() const { return first + so_far.size() - 1; }

  std::size_t first = 0;
  /// The score before label `first`, and then after each label from there.
  std::vector<double> so_far;
};

/// The result of `PairingSum`.
struct Likelihood {
  double score = 0;  ///< The log-likelihood ratio against a random molecule.
  double stretch = 1;
  std::vector<AlignedPair>
      pairs;          ///< The likeliest pairing. Each label lies at the mean of its sites.
  double misfit = 0;  ///< The sum of that pairing's squared errors, in variances.
  std::size_t missed_sites = 0;
  ScoreProfile profile;  ///< The running score, which ends at `score`.
  /// The running score without clipping, which falls where the labels fit badly.
  ScoreProfile unclipped;
};

/// The likelihood of a molecule at one place: the sum over all pairings of its labels with the
/// sites near a guide, by the forward algorithm. Each path carries a Kalman filter, because a
/// label's error shows in both of its intervals and all intervals share one stretch. Paths that
/// reach the same pair are merged.
class PairingSum {
 public:
  /// The likeliest pairing keeps the guide's outer labels unless they cost more than this score.
  void set_end_pair_bonus(double score) { end_pair_factor_ = std::exp(score); }

  Likelihood run(const AlignmentTask& task, const ErrorRates& rates);
  /// Only the score of `run`, which is quicker.
  double score(const AlignmentTask& task, const ErrorRates& rates);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A label paired with a group of sites, and the likeliest pair before it.
  struct TracebackEntry {
    std::uint32_t label;
    std::uint32_t group;
    std::uint32_t before;
    float misfit;
  };

  /// All paths whose latest pair is `pair`. The labels since then are false.
  struct Path {
    KalmanState state;
    double weight;
    /// What those false labels and their intervals have added to the log weight.
    double log_skipped;
    std::uint32_t pair;
    std::uint32_t group;
    /// The guide's next pair may need this path, so it is kept however unlikely it is.
    bool is_anchored;
  };

  /// All paths that pair the current label with one group of sites.
  struct MergedPaths {
    KalmanMixture states;
    std::uint32_t group;
    std::uint32_t before;
    double before_weight;
    float misfit;
  };

  /// The weight of the paths that go on, and of those together with the ones that have ended.
  struct Totals {
    double open;
    double all;
  };

  void begin(const AlignmentTask& task, const ErrorRates& rates);
  void take_label(std::uint32_t label);
  [[nodiscard]] GroupRange groups_between(double low, double middle, double high) const;
  void start_paths(std::uint32_t label, GroupRange guided);
  GroupRange load_paths(std::uint32_t label, double log_gain);
  void extend_paths(std::uint32_t label, GroupRange anchored);
  void merge_steps(const StepSums& sums, double weight, std::uint32_t label);
  MergedPaths& merged_on(std::uint32_t group, std::uint32_t label);
  void keep_merged_paths(std::uint32_t label, GroupRange anchored);
  void end_path(const Path& path, std::uint32_t label);
  void drop_unlikely_paths();
  [[nodiscard]] LabelRange scored_labels() const;
  Totals normalise();
  [[nodiscard]] double final_score(double log_total) const;
  void trace(Likelihood& result) const;

  const AlignmentTask* task_ = nullptr;
  const ErrorRates* rates_ = nullptr;
  double beam_ratio_ = std::exp(-params::beam_width);
  double max_end_gain_ = std::exp(params::max_unlabelled_end_score);
  double end_pair_factor_ = std::exp(params::end_pair_bonus);
  double clip_ = 0;
  double log_spacing_ = 0;  ///< The log of the mean interval of a random molecule.
  StepRates step_rates_;
  std::vector<SiteGroup> groups_;

  // All weights are relative to the total so far, whose logarithm is in the profile.
  std::vector<Path> paths_;
  double min_path_weight_ = 0;
  double random_weight_ = 0;  ///< The weight of the path that has no pair yet.
  KalmanMixture ended_;
  double best_end_weight_ = 0;
  std::uint32_t best_end_ = none;

  std::size_t anchor_ = 0;  ///< The guide's first pair at or after the current label.
  std::uint32_t guided_group_ = 0;
  std::vector<PathBlock> blocks_;  ///< The paths again, as `step_paths` takes them.
  std::vector<StepSums> step_sums_;
  std::vector<MergedPaths> merged_paths_;
  std::vector<TracebackEntry> pairs_;
};

}  // namespace rescaf
