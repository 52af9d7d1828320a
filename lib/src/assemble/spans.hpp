#pragma once

#include <vector>

#include "assemble/pile.hpp"

// What the lays say of whether two places of a map belong together.
namespace rescaf::assemble {

/// Whether a molecule goes on along the map beyond its firm pairs, and no longer fits.
bool leaves_before(const Lay& lay, const Map& map);
bool leaves_after(const Lay& lay, const Map& map);

/// It leaves the map, and fits better elsewhere.
bool is_guest(const Lay& lay, const Map& map);

struct Span {
  Span(const Lay& lay, const Map& map);

  /// Whether it has a firm flank up to the first site, and one from the last on.
  [[nodiscard]] bool spans(SiteRange range) const {
    return held_from <= range.first && held_to >= range.last;
  }
  /// Whether it has one of them, and leaves the map for want of the other.
  [[nodiscard]] bool denies(SiteRange range) const;

  std::size_t first;
  std::size_t last;
  std::size_t held_from;
  std::size_t held_to;
  bool is_left_before;
  bool is_left_after;
};

std::vector<Span> spans_of(const Pile& pile);

struct Testimony {
  /// Given the run's usual depth.
  [[nodiscard]] bool holds(double depth) const;

  double spanning = 0;
  double denying = 0;
};

Testimony testimony_on(std::span<const Span> spans, SiteRange range);
/// On the interval after each site but the last.
std::vector<Testimony> testimony_on_intervals(std::span<const Span> spans, std::size_t sites);

/// The last site that the molecules which hold on to an earlier one agree on.
std::size_t agreed_end(const Pile& pile, std::span<const Span> spans, std::size_t held);

}  // namespace rescaf::assemble
