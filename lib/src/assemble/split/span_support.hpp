#pragma once

#include <utility>
#include <vector>

#include "assemble/pileup.hpp"

// Counts the molecules that span a place on a map, and those that contradict it.
namespace rescaf::assemble {

/// Whether the molecule and the map both go on beyond the alignment's core, and no longer agree.
bool leaves_before(const Alignment& alignment, const DraftMap& map);
bool leaves_after(const Alignment& alignment, const DraftMap& map);

/// Whether the molecule belongs to another copy of a repeat, as far as one can tell.
bool is_from_other_copy(const Alignment& alignment, const DraftMap& map);

/// The sites that an alignment covers firmly. From `from` on it has a flank of the given score
/// before it, and up to `to` it has one after it.
struct AnchoredRange {
  AnchoredRange(const Alignment& alignment, double flank);

  [[nodiscard]] bool spans(SiteRange range) const {
    return from <= range.first && to >= range.last;
  }

  std::size_t from = SIZE_MAX;
  std::size_t to = 0;
};

/// What one alignment says about the continuity of its map.
struct AlignmentSpan {
  AlignmentSpan(const Alignment& alignment, const DraftMap& map);

  /// Whether the molecule is anchored on one side of a range, and leaves the map before it has the
  /// other.
  [[nodiscard]] bool contradicts(const AnchoredRange& by, SiteRange range) const;

  std::uint32_t molecule;
  std::size_t first;
  std::size_t last;
  AnchoredRange anchored;
  AnchoredRange long_anchored;
  bool is_left_before;
  bool is_left_after;
  bool is_best;
};

std::vector<AlignmentSpan> spans_of(const Pileup& pileup);

/// Counts distinct molecules, whose alignments must be added one after another. A hairpin aligns
/// twice to the palindrome that was built from it, and must not confirm itself.
class MoleculeCounter {
 public:
  void add_if(bool counts, std::uint32_t molecule) {
    if (counts && std::exchange(last_, molecule) != molecule) {
      ++count_;
    }
  }
  [[nodiscard]] double count() const { return count_; }

 private:
  std::uint32_t count_ = 0;
  std::uint32_t last_ = UINT32_MAX;
};

/// The molecules for and against a range of a map.
struct SpanSupport {
  void add(const AlignmentSpan& span, SiteRange range);
  /// Whether they confirm the range, given the run's usual depth.
  [[nodiscard]] bool holds(double depth) const;

  MoleculeCounter spanning;
  MoleculeCounter contradicting;
  // A chance similarity gives all molecules the same short flank, but no long one.
  MoleculeCounter long_spanning;
  MoleculeCounter long_contradicting;
};

SpanSupport support_on(std::span<const AlignmentSpan> spans, SiteRange range);
/// The support of the interval after each site but the last.
std::vector<SpanSupport> support_on_intervals(std::span<const AlignmentSpan> spans,
                                              std::size_t sites);

/// How far beyond `anchor_site` the molecules that are anchored there agree with the map.
std::size_t agreed_end(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                       std::size_t anchor_site);

}  // namespace rescaf::assemble
