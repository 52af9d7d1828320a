#pragma once

#include <utility>
#include <vector>

#include "assemble/pileup.hpp"

// What the lays say of whether two places of a map belong together.
namespace rescaf::assemble {

/// Whether a molecule goes on along the map beyond its firm pairs, and no longer fits.
bool leaves_before(const Alignment& alignment, const DraftMap& map);
bool leaves_after(const Alignment& alignment, const DraftMap& map);

/// It belongs to another copy of a repeat, as far as one can tell.
bool is_from_other_copy(const Alignment& alignment, const DraftMap& map);

/// The sites of a lay that have a flank of some score before them, and those with one after them.
struct AnchoredRange {
  AnchoredRange(const Alignment& alignment, double flank);

  [[nodiscard]] bool spans(SiteRange range) const {
    return from <= range.first && to >= range.last;
  }

  std::size_t from = SIZE_MAX;
  std::size_t to = 0;
};

struct AlignmentSpan {
  AlignmentSpan(const Alignment& alignment, const DraftMap& map);

  /// Whether it has one flank of a range, and leaves the map for want of the other.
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

/// Counts molecules, whose lays must come one after another. A hairpin lies twice on the palindrome
/// that was made of it, and must not bear itself out.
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

struct SpanSupport {
  void add(const AlignmentSpan& span, SiteRange range);
  /// Given the run's usual depth.
  [[nodiscard]] bool holds(double depth) const;

  MoleculeCounter spanning;
  MoleculeCounter contradicting;
  // A likeness by chance gives all molecules the same short flank, but no long one.
  MoleculeCounter long_spanning;
  MoleculeCounter long_contradicting;
};

SpanSupport support_on(std::span<const AlignmentSpan> spans, SiteRange range);
/// On the interval after each site but the last.
std::vector<SpanSupport> support_on_intervals(std::span<const AlignmentSpan> spans,
                                              std::size_t sites);

/// The last site that the molecules which hold on to an earlier one agree on.
std::size_t agreed_end(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                       std::size_t anchor_site);

}  // namespace rescaf::assemble
