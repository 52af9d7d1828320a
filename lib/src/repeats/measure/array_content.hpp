#pragma once

#include <cstddef>
#include <vector>

#include "repeats/measure/anchor.hpp"

namespace rescaf::repeats {

/// How well a molecule's labels fit the array, from its anchor on. An array has no labels, or the
/// same in every unit, or else any.
class ArrayContent {
 public:
  /// The anchor must outlive it.
  ArrayContent(const FlankAnchor& anchor, const LocusLayout& layout, const call::Genome& genome);

  /// The first label past the anchor's flank.
  [[nodiscard]] std::size_t first_label() const { return first_label_; }

  /// The log odds against random labels if the array ends at `edge`, and `label` is the first one
  /// that is neither in it nor false. One past the last label stands for the molecule's end.
  [[nodiscard]] double score_to(std::size_t label, double edge) const;

  /// The first label that the array does not explain.
  [[nodiscard]] std::size_t end_label() const { return end_label_; }

  /// The labelled units before a label, whose length is known from their number.
  struct CountedUnits {
    double measured = 0;
    double length = 0;
    double label_variance = 0;  ///< Of the labels at the ends of each run of them.
    double drift_variance = 0;  ///< Of the other intervals since the anchor.
  };
  [[nodiscard]] CountedUnits units_before(std::size_t label) const;

 private:
  void align_units(const Flank& units, const call::Genome& genome);
  [[nodiscard]] double position_of(std::size_t label) const;

  const FlankAnchor* anchor_;
  const ErrorRates* rates_;
  UnpairedScores unpaired_;
  bool is_known_;
  double sites_per_base_ = 0;
  std::size_t first_label_;
  std::size_t end_label_ = 0;
  std::vector<FlankPair> pairs_;  ///< Each has the score of all up to it.
};

}  // namespace rescaf::repeats
