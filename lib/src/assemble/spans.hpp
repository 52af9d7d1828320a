#pragma once

#include <utility>
#include <vector>

#include "assemble/pile.hpp"

// What the lays say of whether two places of a map belong together.
namespace rescaf::assemble {

/// Whether a molecule goes on along the map beyond its firm pairs, and no longer fits.
bool leaves_before(const Lay& lay, const Map& map);
bool leaves_after(const Lay& lay, const Map& map);

/// It belongs to another copy of a repeat, as far as one can tell.
bool is_guest(const Lay& lay, const Map& map);

/// The sites of a lay that have a flank of some score before them, and those with one after them.
struct Hold {
  Hold(const Lay& lay, double flank);

  [[nodiscard]] bool spans(SiteRange range) const {
    return from <= range.first && to >= range.last;
  }

  std::size_t from = SIZE_MAX;
  std::size_t to = 0;
};

struct Span {
  Span(const Lay& lay, const Map& map);

  /// Whether it has one flank of a range, and leaves the map for want of the other.
  [[nodiscard]] bool denies(const Hold& by, SiteRange range) const;

  std::uint32_t molecule;
  std::size_t first;
  std::size_t last;
  Hold hold;
  Hold long_hold;
  bool is_left_before;
  bool is_left_after;
  bool is_best;
};

std::vector<Span> spans_of(const Pile& pile);

/// Counts molecules, whose lays must come one after another. A hairpin lies twice on the palindrome
/// that was made of it, and must not bear itself out.
class Witnesses {
 public:
  void add_if(bool testifies, std::uint32_t molecule) {
    if (testifies && std::exchange(last_, molecule) != molecule) {
      ++count_;
    }
  }
  [[nodiscard]] double count() const { return count_; }

 private:
  std::uint32_t count_ = 0;
  std::uint32_t last_ = UINT32_MAX;
};

struct Testimony {
  void add(const Span& span, SiteRange range);
  /// Given the run's usual depth.
  [[nodiscard]] bool holds(double depth) const;

  Witnesses spanning;
  Witnesses denying;
  // A likeness by chance gives all molecules the same short flank, but no long one.
  Witnesses long_spanning;
  Witnesses long_denying;
};

Testimony testimony_on(std::span<const Span> spans, SiteRange range);
/// On the interval after each site but the last.
std::vector<Testimony> testimony_on_intervals(std::span<const Span> spans, std::size_t sites);

/// The last site that the molecules which hold on to an earlier one agree on.
std::size_t agreed_end(const Pile& pile, std::span<const Span> spans, std::size_t held);

}  // namespace rescaf::assemble
