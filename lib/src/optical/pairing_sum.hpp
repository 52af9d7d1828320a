#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "optical/overlay.hpp"
#include "optical/track.hpp"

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
  std::vector<FitAnchor> pairs;  ///< The likeliest pairing, each label at the middle of its sites.
  double misfit = 0;             ///< Its squared errors, in variances.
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
  void set_benefit_of_doubt(double score) { benefit_ = std::exp(score); }

  Likelihood run(const Overlay& overlay, const Rates& rates);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A label on a run of sites, and the likeliest pair before it.
  struct Pair {
    std::uint32_t label;
    std::uint32_t run;
    std::uint32_t before;
    float misfit;
  };

  /// The ways whose latest pair is this one. The labels since then are false.
  struct Way {
    Track track;
    double weight;
    double log_skipped;  ///< What those labels and their intervals have given to the weight.
    std::uint32_t pair;
    std::uint32_t run;
    bool is_held;  ///< The guide's next anchor may need it, however unlikely it is.
  };

  /// The ways that put the present label on one run.
  struct Meeting {
    TrackMixture tracks;
    std::uint32_t run;
    std::uint32_t before;
    double before_weight;
    float misfit;
  };

  struct RunRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    [[nodiscard]] bool holds(std::uint32_t run) const { return run >= first && run < end; }
  };

  void begin(const Overlay& overlay, const Rates& rates);
  void take_label(std::uint32_t label);
  [[nodiscard]] RunRange runs_near(double at, double reach, std::uint32_t from) const;
  void start_ways(std::uint32_t label, RunRange guided);
  void follow(const Way& way, std::uint32_t label, RunRange anchored);
  double step(const Way& way, std::uint32_t label, std::uint32_t run, double least);
  [[nodiscard]] double indel_refund(const Way& way, double measured, double size,
                                    std::uint32_t missed_sites) const;
  Meeting& meeting_on(std::uint32_t run, std::uint32_t label);
  void keep_meetings(std::uint32_t label, RunRange anchored);
  void end_way(const Way& way, std::uint32_t label);
  void drop_unlikely_ways();
  void trace(Likelihood& result) const;
  [[nodiscard]] double missed_chance(std::uint32_t sites) const;

  const Overlay* overlay_ = nullptr;
  const Rates* rates_ = nullptr;
  double behind_ = std::exp(-tuned::beam);
  double most_void_ = std::exp(tuned::most_void_score);
  double benefit_ = std::exp(tuned::benefit_of_doubt);
  double clip_ = 0;
  double log_spacing_ = 0;  ///< Of a random molecule's labels.
  std::vector<double> missed_;
  std::vector<Blend> runs_;

  // All weights are relative to the sum of everything, whose logarithm is in the profile.
  std::vector<Way> ways_;
  double least_weight_ = 0;
  double random_weight_ = 0;  ///< Of no pair so far.
  TrackMixture ended_;
  double best_end_weight_ = 0;
  std::uint32_t best_end_ = none;

  std::size_t anchor_ = 0;  ///< The first that is not before the present label.
  std::uint32_t guided_run_ = 0;
  double best_forced_ = 0;  ///< Of the steps to the present anchor.
  std::vector<Meeting> meetings_;
  std::vector<Pair> pairs_;
};

}  // namespace rescaf
