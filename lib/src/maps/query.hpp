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

  /// -log of the chance density of the intervals between two labels, on a random molecule.
  [[nodiscard]] double background_cost(std::size_t from, std::size_t to) const {
    return cumulative_background[to] - cumulative_background[from];
  }

  std::vector<double> at;
  std::vector<double> cumulative_background;
  double length = 0;
  double label_density = 0;  ///< Of a random molecule like this one.
};

/// Works out a strand's `cumulative_background` from the rest of it.
void set_background_costs(QueryStrand& strand, double resolution);

/// Both strands of a molecule. Strand 0 is the same for a molecule and its mirror image, so both
/// get exactly mirrored results.
class Query {
 public:
  /// Throws UsageError for labels out of order or too many.
  void assign(const Molecule& molecule, const ErrorModel& model, double reference_spacing);

  /// Divides all lengths, and keeps the labels as they were merged.
  void shrink(double factor);

  [[nodiscard]] const QueryStrand& strand(int which) const {
    return strands_.at(static_cast<std::size_t>(which));
  }
  [[nodiscard]] std::uint32_t size() const { return strands_[0].size(); }

  /// Turns a range on strand 0 into one on this strand, and back.
  [[nodiscard]] LabelRange on(int which, LabelRange range) const {
    return which == 0 ? range : LabelRange{size() - range.end, size() - range.first};
  }

  /// Whether a strand runs against the molecule as it was given.
  [[nodiscard]] bool is_reversed(int which) const { return (which == 1) != is_mirrored_; }

  /// The molecule's own labels that a range of merged ones stands for, counted along the strand.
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
