#pragma once

#include <optional>
#include <vector>

#include "call/depth_model/depth_model.hpp"

namespace rescaf::call {

/// Consecutive indices, from `first` to before `end`.
struct BinRange {
  [[nodiscard]] std::size_t size() const { return end - first; }
  bool operator==(const BinRange&) const = default;

  std::size_t first = 0;
  std::size_t end = 0;
};

/// The usable bins of a region with one ploidy, with the masked ones and the outliers taken out.
/// Ranges count these bins, and any of them is summed in constant time.
class DepthTrack {
 public:
  /// `is_left_out`, unless it is empty, marks further bins of the contig.
  DepthTrack(const DepthModel& model, const PloidyRegion& region,
             const std::vector<bool>& is_left_out = {});

  [[nodiscard]] std::size_t contig() const { return contig_; }
  [[nodiscard]] int ploidy() const { return ploidy_; }
  [[nodiscard]] BinRange all() const { return {0, bins_.size()}; }
  /// The number on the contig of one of its bins.
  [[nodiscard]] std::size_t bin(std::size_t index) const { return bins_[index]; }
  /// Where its second arm begins, or 0 if it has only one.
  [[nodiscard]] std::size_t centromere() const { return centromere_; }

  [[nodiscard]] BinCoverage sum(BinRange range) const {
    return sums_[range.end] - sums_[range.first];
  }
  /// What the range adds to `DepthModel::baseline`.
  [[nodiscard]] BinCoverage baseline_sum(BinRange range) const {
    return baseline_sums_[range.end] - baseline_sums_[range.first];
  }

 private:
  std::size_t contig_;
  int ploidy_;
  std::size_t centromere_ = 0;
  std::vector<std::size_t> bins_;
  std::vector<BinCoverage> sums_{{}};
  std::vector<BinCoverage> baseline_sums_{{}};
};

}  // namespace rescaf::call
