#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace rescaf {

/// Where a placement lies: its contig, and its outer labels on the molecule.
struct PlacedSpan {
  std::size_t contig;
  double first;
  double last;
  bool is_confident;
};

/// The numbers that a run's placements have in its XMAP, whether or not that is written.
class XmapEntries {
 public:
  /// Call it for every molecule, in the input's order.
  void add(std::span<const PlacedSpan> placements) {
    if (placements.size() > 1) {
      split_[first_entries_.size()].assign(placements.begin(), placements.end());
    }
    first_entries_.push_back(next_);
    next_ += placements.size();
  }

  /// The entry of a placed molecule that lies nearest to a position on it, on this contig if any
  /// is.
  [[nodiscard]] std::uint64_t entry_at(std::uint64_t molecule, std::size_t contig,
                                       double at) const {
    const auto split = split_.find(molecule);
    if (split == split_.end()) {
      return first_entries_[molecule];
    }
    const auto nearest = std::ranges::min_element(split->second, {}, [&](const PlacedSpan& span) {
      return std::pair(span.contig != contig, std::max(span.first - at, at - span.last));
    });
    return first_entries_[molecule] + static_cast<std::uint64_t>(nearest - split->second.begin());
  }

 private:
  std::vector<std::uint64_t> first_entries_;
  std::map<std::uint64_t, std::vector<PlacedSpan>> split_;
  std::uint64_t next_ = 1;
};

}  // namespace rescaf
