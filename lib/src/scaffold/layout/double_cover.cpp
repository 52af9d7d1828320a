#include "scaffold/layout/double_cover.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scaffold/layout/parameters.hpp"

namespace rescaf {

void DoubleCover::add(ContigStatus status, std::uint32_t map, double start, double end) {
  if (status == ContigStatus::placed || status == ContigStatus::overlapped) {
    edges_.insert(edges_.end(), {{map, start, 1}, {map, end, -1}});
  }
}

std::optional<std::string> DoubleCover::warning() const {
  std::vector<Edge> edges = edges_;
  std::ranges::sort(edges);
  double covered = 0;
  double twice = 0;
  int depth = 0;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    depth += edges[i].step;
    covered += depth > 0 ? edges[i + 1].at - edges[i].at : 0;
    twice += depth > 1 ? edges[i + 1].at - edges[i].at : 0;
  }
  if (twice <= params::max_twice_covered_fraction * covered) {
    return std::nullopt;
  }
  constexpr double percent_per_whole = 100;
  return fmt::format(
      "two contigs overlap along {:.0f}% of what is covered of the maps, as if the input held both "
      "haplotypes, so a scaffold may switch from one to the other; scaffold each haplotype's "
      "contigs "
      "on their own, or purge the haplotigs first",
      percent_per_whole * twice / covered);
}

}  // namespace rescaf
