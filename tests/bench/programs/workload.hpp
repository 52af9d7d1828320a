#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// One simulated contig, sorted: sites 400 bp apart on average, and fragments around random sites.
struct Workload {
  static constexpr Position margin = 10'000;  ///< Left of the first site.

  Workload(unsigned seed, std::size_t site_count, std::size_t fragment_count)
      : sites(site_count), fragments(fragment_count) {
    std::minstd_rand random(seed);
    std::geometric_distribution<Position> gap(1.0 / 400);
    Position reached = margin;
    std::ranges::generate(sites, [&] { return reached += 1 + gap(random); });
    std::uniform_int_distribution<std::size_t> any_site(0, site_count - 1);
    std::normal_distribution<double> error(0, 30);
    std::ranges::generate(fragments, [&] {
      const Position site = sites[any_site(random)];
      return site + std::lround(error(random));
    });
    std::ranges::sort(fragments);
  }

  std::vector<Position> sites;
  std::vector<Position> fragments;
};

}  // namespace rescaf
