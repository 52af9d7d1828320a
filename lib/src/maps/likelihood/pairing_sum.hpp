#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "maps/likelihood/alignment_task.hpp"
#include "maps/likelihood/kalman_state.hpp"
#include "maps/likelihood/parameters.hpp"
#include "maps/parameters.hpp"

namespace rescaf {

/// A score as it grows along the labels.
struct ScoreProfile {
  /// Up to and with a label.
  [[nodiscard]] double at(std::size_t label) const {
    return so_far[std::clamp<std::size_t>(label + 1, first, first + so_far.size() - 1) - first];
  }
  /// No label from here on changes it.
  [[nodiscard]] std::size_t end() const { return first + so_far.size() - 1; }

  std::size_t first = 0;
  std::vector<double> so_far;  ///< Before label `first`, and after it and each later one.
};

struct Likelihood {
  double score = 0;  ///< The log-likelihood ratio against a random molecule.
  double stretch = 1;
  std::vector<AlignedPair>
      pairs;          ///< The likeliest pairing, each label at the middle of its sites.
  double misfit = 0;  ///< Its squared errors, in variances.
  std::size_t missed_sites = 0;
  ScoreProfile profile;    ///< It ends at the score.
  ScoreProfile unclipped;  ///< Of the pairings that go on, which shows where they fit badly.
};

/// Sums over all ways to pair labels with sites near a guide, by the forward algorithm. Each way
/// carries a Kalman filter, since a label's error shows in both its intervals and all intervals
/// share one stretch; ways that meet in a pair go on as one.
class PairingSum {
 public:
  /// In the likeliest pairing, the guide's outer labels stay unless they cost more than this.
  void set_end_pair_bonus(double score) { end_pair_factor_ = std::exp(score); }

  Likelihood run(const AlignmentTask& task, const ErrorRates& rates);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A label on a run of sites, and the likeliest pair before it.
  struct TracebackEntry {
    std::uint32_t label;
    std::uint32_t group;
    std::uint32_t before;
    float misfit;
  };

  /// The ways whose latest pair is this one. The labels since then are false.
  struct Path {
    KalmanState state;
    double weight;
    double log_skipped;  ///< What those labels and their intervals have given to the weight.
    std::uint32_t pair;
    std::uint32_t group;
    bool is_anchored;  ///< The guide's next anchor may need it, however unlikely it is.
  };

  /// The ways that put the present label on one run.
  struct MergedPaths {
    KalmanMixture states;
    std::uint32_t group;
    std::uint32_t before;
    double before_weight;
    float misfit;
  };

  struct GroupRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    [[nodiscard]] bool holds(std::uint32_t group) const { return group >= first && group < end; }
  };

  void begin(const AlignmentTask& task, const ErrorRates& rates);
  void take_label(std::uint32_t label);
  [[nodiscard]] GroupRange groups_near(double at, double reach, std::uint32_t from) const;
  void start_paths(std::uint32_t label, GroupRange guided);
  void follow(const Path& path, std::uint32_t label, GroupRange anchored);
  double step(const Path& path, std::uint32_t label, std::uint32_t group, double least);
  [[nodiscard]] double indel_refund(const Path& path, double measured, double size,
                                    std::uint32_t missed_sites) const;
  MergedPaths& merged_on(std::uint32_t group, std::uint32_t label);
  void keep_merged_paths(std::uint32_t label, GroupRange anchored);
  void end_path(const Path& path, std::uint32_t label);
  void drop_unlikely_paths();
  void trace(Likelihood& result) const;
  [[nodiscard]] double missed_chance(std::uint32_t sites) const;

  const AlignmentTask* task_ = nullptr;
  const ErrorRates* rates_ = nullptr;
  double beam_ratio_ = std::exp(-params::beam_width);
  double max_end_gain_ = std::exp(params::max_unlabelled_end_score);
  double end_pair_factor_ = std::exp(params::end_pair_bonus);
  double clip_ = 0;
  double log_spacing_ = 0;  ///< Of a random molecule's labels.
  std::vector<double> missed_;
  std::vector<SiteGroup> groups_;

  // All weights are relative to the sum of everything, whose logarithm is in the profile.
  std::vector<Path> paths_;
  double least_weight_ = 0;
  double random_weight_ = 0;  ///< Of no pair so far.
  KalmanMixture ended_;
  double best_end_weight_ = 0;
  std::uint32_t best_end_ = none;

  std::size_t anchor_ = 0;  ///< The first that is not before the present label.
  std::uint32_t guided_group_ = 0;
  double best_forced_ = 0;  ///< Of the steps to the present anchor.
  std::vector<MergedPaths> merged_paths_;
  std::vector<TracebackEntry> pairs_;
};

}  // namespace rescaf
