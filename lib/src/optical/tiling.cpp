#include "optical/tiling.hpp"

#include <algorithm>

namespace rescaf {

Tiling::Tiling(std::uint32_t labels, std::uint32_t least_rest)
    : least_rest_(least_rest), pending_{{{}, {0, labels}, std::nullopt, std::nullopt}} {}

std::optional<Tile> Tiling::next() {
  for (; !pending_.empty(); pending_.pop_back()) {
    Tile& tile = pending_.back();
    if (tile.labels.end < tile.open.end && tile.open.size() >= min_labels) {
      const std::uint32_t first =
          tile.labels.size() == 0 ? tile.open.first : tile.labels.first + (tuned::tile_labels / 2);
      tile.labels = {first, std::min(first + tuned::tile_labels, tile.open.end)};
      return tile;
    }
  }
  return std::nullopt;
}

void Tiling::add_rest(Tile rest) {
  if (rest.open.size() >= least_rest_) {
    pending_.push_back(rest);
  }
}

void Tiling::take(LabelRange taken, std::size_t part) {
  const Tile tile = pending_.back();
  pending_.pop_back();
  // Labels far before the tile have been tried already.
  const std::uint32_t retry_from =
      std::max(tile.open.first + tuned::tile_labels, tile.labels.first) - tuned::tile_labels;
  add_rest({{}, {taken.end, tile.open.end}, part, tile.part_after});
  add_rest({{}, {std::min(retry_from, taken.first), taken.first}, tile.part_before, part});
}

}  // namespace rescaf
