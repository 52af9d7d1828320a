#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "maps/alignment.hpp"
#include "maps/error_rates.hpp"

namespace rescaf {

/// A molecule read in one direction, on the reference's scale, with unresolved labels merged.
struct QueryStrand {
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(at.size()); }

  /// Minus the log density of the intervals between two labels on a random molecule. Adding it
  /// turns a log-likelihood into a ratio against that background.
  [[nodiscard]] double background_cost(std::size_t from, std::size_t to) const {
    return cumulative_background[to] - cumulative_background[from];
  }

  std::vector<double> at;
  std::vector<double> cumulative_background;
  double length = 0;
  double label_density = 0;  ///< Labels per bp on a random molecule like this one.
};

/// Computes `cumulative_background` from the strand's other members.
void set_background_costs(QueryStrand& strand, double resolution);

/// A molecule made ready for alignment, on both strands. Strand 0 is the same for a molecule and
/// for its mirror image, so the two get exactly mirrored results.
class Query {
 public:
  /// Throws UsageError if the labels are out of order or too many.
  void assign(const Molecule& molecule, const ErrorModel& model, double reference_spacing);

  /// Divides all lengths by `factor`, without merging the labels again.
  void shrink(double factor);

  [[nodiscard]] const QueryStrand& strand(int which) const {
    return strands_.at(static_cast<std::size_t>(which));
  }
  [[nodiscard]] std::uint32_t size() const { return strands_[0].size(); }

  /// Converts a range on strand 0 to strand `which`, or back.
  [[nodiscard]] LabelRange on(int which, LabelRange range) const {
    return which == 0 ? range : LabelRange{size() - range.end, size() - range.first};
  }

  /// Whether a strand runs against the molecule as it was given.
  [[nodiscard]] bool is_reversed(int which) const { return (which == 1) != is_mirrored_; }

  /// The input labels that a range of merged labels stands for, counted along the strand.
  [[nodiscard]] LabelRange unmerged(int which, LabelRange range) const;
  [[nodiscard]] double unmerged_at(int which, std::size_t label) const {
    return which == 0 ? unmerged_[label]
                      : strands_[0].length - unmerged_[unmerged_.size() - 1 - label];
  }
  [[nodiscard]] std::size_t unmerged_count() const { return unmerged_.size(); }

 private:
  std::array<QueryStrand, 2> strands_;
  std::vector<double> unmerged_;
  std::vector<std::uint32_t> first_unmerged_;
  bool is_mirrored_ = false;
};

}  // namespace rescaf
