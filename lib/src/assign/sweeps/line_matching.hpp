#pragma once

#include <cstdint>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// The cheapest partial matching of points on a line, each with its own price for staying
/// unmatched. Points arrive from left to right, and the matched ones pair up in order.
///
/// The cost as a function of the pairs open at the sweep line is convex, so it is held as the
/// slopes on either side of zero open pairs.
class LineMatching {
 public:
  /// Points are numbered from 0 up to both counts together. No penalty may exceed the highest.
  void reset(std::size_t fragments, Position highest_fragment_penalty, std::size_t sites,
             Position highest_site_penalty);

  void add_fragment(std::size_t point, Position here, Position penalty) {
    arrive(point, here, penalty, for_fragments_, for_sites_);
  }
  void add_site(std::size_t point, Position here, Position penalty) {
    arrive(point, here, penalty, for_sites_, for_fragments_);
  }

  [[nodiscard]] bool is_matched(std::size_t point) const { return is_matched_[point] != 0; }

 private:
  struct Slope {
    Position key;  ///< The price at position 0; prices rise with the sweep line.
    std::size_t point;
  };

  /// The slopes of one side, as prices that a point of the other kind would pay to take them.
  class SlopeHeap {
   public:
    void reset(Position highest_offer, std::size_t most_slopes);
    void add(std::size_t point, Position price, Position here);
    [[nodiscard]] bool sells_below(Position offer, Position here) const;
    Slope take_cheapest();

   private:
    std::vector<Slope> heap_;
    Position highest_offer_ = 0;
    std::size_t prune_at_ = 0;
  };

  void arrive(std::size_t point, Position here, Position penalty, SlopeHeap& own, SlopeHeap& other);

  SlopeHeap for_sites_;
  SlopeHeap for_fragments_;
  std::vector<std::uint8_t> is_matched_;
};

}  // namespace rescaf
