#include "assign/sweeps/line_matching.hpp"

#include <algorithm>

namespace rescaf {
namespace {

constexpr std::size_t smallest_pruned_heap = 16;

constexpr auto dearer = [](const auto& first, const auto& second) {
  return first.key > second.key;
};

}  // namespace

void LineMatching::SlopeHeap::reset(Position highest_offer, std::size_t most_slopes) {
  heap_.clear();
  heap_.reserve(most_slopes);  // untouched room is free, while growing would hold two copies
  highest_offer_ = highest_offer;
  prune_at_ = smallest_pruned_heap;
}

// A slope priced above every offer stays where it is for good. Dropping those keeps the heap
// about as small as the crowd within a penalty of the sweep line.
void LineMatching::SlopeHeap::add(std::size_t point, Position price, Position here) {
  if (!sells_below(highest_offer_, here)) {
    heap_.clear();
  } else if (heap_.size() >= prune_at_) {
    std::erase_if(heap_, [&](const Slope& slope) { return slope.key + here >= highest_offer_; });
    std::ranges::make_heap(heap_, dearer);
    prune_at_ = std::max(smallest_pruned_heap, 2 * heap_.size());
  }
  heap_.push_back({price - here, point});
  std::ranges::push_heap(heap_, dearer);
}

bool LineMatching::SlopeHeap::sells_below(Position offer, Position here) const {
  return !heap_.empty() && heap_.front().key + here < offer;
}

LineMatching::Slope LineMatching::SlopeHeap::take_cheapest() {
  std::ranges::pop_heap(heap_, dearer);
  const Slope slope = heap_.back();
  heap_.pop_back();
  return slope;
}

// A point either buys the cheapest slope on offer to its kind, or goes on offer to the other kind.
// A slope that changes sides flips whether its point is matched.
void LineMatching::arrive(std::size_t point, Position here, Position penalty, SlopeHeap& own,
                          SlopeHeap& other) {
  if (!own.sells_below(penalty, here)) {
    other.add(point, -penalty, here);
    return;
  }
  const Slope bought = own.take_cheapest();
  is_matched_[bought.point] ^= 1U;
  other.add(bought.point, -(bought.key + here), here);
  is_matched_[point] = 1;
  own.add(point, penalty, here);
}

void LineMatching::reset(std::size_t fragments, Position highest_fragment_penalty,
                         std::size_t sites, Position highest_site_penalty) {
  for_sites_.reset(highest_site_penalty, fragments);
  for_fragments_.reset(highest_fragment_penalty, sites);
  is_matched_.assign(fragments + sites, 0);
}

}  // namespace rescaf
