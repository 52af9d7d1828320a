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
  /// Call it for every placed molecule, in the order of their numbers.
  void add(std::uint64_t molecule, std::span<const PlacedSpan> placements) {
    if (placements.size() > 1) {
      split_[molecule].assign(placements.begin(), placements.end());
    }
    first_entries_.emplace_back(molecule, next_);
    next_ += placements.size();
  }

  /// The entry of a placed molecule that lies nearest to a position on it, on this contig if any
  /// is.
  [[nodiscard]] std::uint64_t entry_at(std::uint64_t molecule, std::size_t contig,
                                       double at) const {
    const auto found =
        std::ranges::lower_bound(first_entries_, std::pair(molecule, std::uint64_t{0}));
    const std::uint64_t first = found == first_entries_.end() ? next_ : found->second;
    const auto split = split_.find(molecule);
    if (split == split_.end()) {
      return first;
    }
    const auto nearest = std::ranges::min_element(split->second, {}, [&](const PlacedSpan& span) {
      return std::pair(span.contig != contig, std::max(span.first - at, at - span.last));
    });
    return first + static_cast<std::uint64_t>(nearest - split->second.begin());
  }

 private:
  std::vector<std::pair<std::uint64_t, std::uint64_t>> first_entries_;  ///< By molecule.
  std::map<std::uint64_t, std::vector<PlacedSpan>> split_;
  std::uint64_t next_ = 1;
};

}  // namespace rescaf
