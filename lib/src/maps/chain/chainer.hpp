#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "maps/chain/band.hpp"
#include "maps/query.hpp"

namespace rescaf {

/// A label and a site through which a chain may run, usually found by seeding.
struct SeedCandidate {
  int strand;
  ChainPair pair;
  double stretch = 1;
  float votes = 0;          ///< 0 if no seed has led to it.
  std::uint32_t seeds = 0;  ///< The number of different seeds among those votes.
};

/// The banded aligner. It finds the best chain of one molecule within a band around a guide, which
/// is a single seed or an earlier chain.
class Chainer {
 public:
  /// Gets ready for a molecule. All three arguments must outlive the use of this chainer.
  void prepare(const Query& query, const ResolvedSites& resolved_sites, const ErrorRates& rates);

  /// Fills the band for a range of labels and returns the best chain's score. The guide needs at
  /// least one pair.
  float fill(int strand, LabelRange range, std::uint32_t contig, std::span<const ChainPair> guide,
             double stretch = 1);

  /// The chain of the latest `fill`.
  [[nodiscard]] Chain trace() const;

  /// Extends a chain in both directions within `range`, for as long as it finds further pairs.
  Chain extend(Chain chain, LabelRange range);

  /// These three give the terms of a chain's score: a step to a label from `back` labels before it,
  /// and the labels of the latest range that lie before the first pair or after the last.
  [[nodiscard]] const StepScore& step(int strand, std::size_t label, std::size_t back) const {
    return steps_.at(static_cast<std::size_t>(strand))[(label * labels_back) + back - 1];
  }
  [[nodiscard]] float start_score(std::uint32_t label) const;
  [[nodiscard]] float end_score(std::uint32_t label) const;

 private:
  /// Which end of the guide a chain must have.
  enum class FixedEnd : std::uint8_t { none, first, last };

  /// For each label of a range, the scores of the labels before it and after it, if they are
  /// unpaired.
  struct EndScores {
    LabelRange range;
    std::vector<float> before;
    std::vector<float> after;
  };

  void score_ends();
  void run(int strand, LabelRange range, std::uint32_t contig, std::span<const ChainPair> guide,
           FixedEnd fixed);
  [[nodiscard]] std::size_t lane_of(ChainPair pair) const;
  /// The row and column of the pair before this one in its best chain, or its own if it is the
  /// first.
  [[nodiscard]] std::pair<std::size_t, std::size_t> predecessor(std::size_t row,
                                                                std::size_t column) const;
  void lay_out_band(std::span<const ChainPair> guide);
  bool extend_once(Chain& chain, LabelRange range, bool to_the_right);

  const Query* query_ = nullptr;
  const ResolvedSites* resolved_sites_ = nullptr;
  const ErrorRates* rates_ = nullptr;
  std::array<std::vector<StepScore>, 2> steps_;

  int strand_ = 0;
  LabelRange range_;
  std::uint32_t contig_ = 0;
  double stretch_ = 1;
  std::array<EndScores, 2> ends_;
  std::vector<BandRow> rows_;
  std::int64_t first_site_ = 0;  ///< The site of column 0, which may lie before the contig.
  std::vector<float> at_, missed_so_far_, gate_;
  std::size_t best_row_ = 0;
  std::optional<std::size_t> last_lane_;
  float best_score_ = 0;
};

}  // namespace rescaf
