#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace rescaf {

/// The numbers from 0 to below `count`, by falling key. Equal ones stay in their order.
template <class Index = std::size_t, class Key>
std::vector<Index> largest_first(std::size_t count, const Key& key_of) {
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, std::greater{}, key_of);
  return order;
}

}  // namespace rescaf
