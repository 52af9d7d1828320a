#include "place/split/window_queue.hpp"

#include <algorithm>

#include "place/parameters.hpp"

namespace rescaf {

WindowQueue::WindowQueue(std::uint32_t labels, std::uint32_t min_rest)
    : min_rest_(min_rest), pending_{{{}, {0, labels}, std::nullopt, std::nullopt}} {}

std::optional<LabelWindow> WindowQueue::next() {
  for (; !pending_.empty(); pending_.pop_back()) {
    LabelWindow& window = pending_.back();
    if (window.labels.end < window.open.end && window.open.size() >= min_labels) {
      const std::uint32_t first = window.labels.size() == 0
                                      ? window.open.first
                                      : window.labels.first + (params::window_labels / 2);
      window.labels = {first, std::min(first + params::window_labels, window.open.end)};
      return window;
    }
  }
  return std::nullopt;
}

void WindowQueue::add_rest(LabelWindow rest) {
  if (rest.open.size() >= min_rest_) {
    pending_.push_back(rest);
  }
}

void WindowQueue::take(LabelRange taken, std::size_t part) {
  const LabelWindow window = pending_.back();
  pending_.pop_back();
  // Labels far before the window have been tried already.
  const std::uint32_t retry_from =
      std::max(window.open.first + params::window_labels, window.labels.first) -
      params::window_labels;
  add_rest({{}, {taken.end, window.open.end}, part, window.part_after});
  add_rest({{}, {std::min(retry_from, taken.first), taken.first}, window.part_before, part});
}

}  // namespace rescaf
