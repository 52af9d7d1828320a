#include "assign/ties.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace rescaf {
namespace {

bool is_assigned(SiteIndex site) {
  return site != SiteIndex::none;
}

bool has_crossing(std::span<const SiteIndex> choice) {
  SiteIndex last{0};
  for (const SiteIndex site : choice) {
    if (site < last) {
      return true;
    }
    last = is_assigned(site) ? site : last;
  }
  return false;
}

}  // namespace

void uncross(std::span<SiteIndex> choice, std::size_t site_count) {
  if (!has_crossing(choice)) {
    return;
  }
  std::vector<std::uint32_t> takers(site_count);
  for (const SiteIndex site : choice) {
    if (is_assigned(site)) {
      ++takers[to_index(site)];
    }
  }
  std::size_t next = 0;
  for (SiteIndex& site : choice) {
    if (is_assigned(site)) {
      while (takers[next] == 0) {
        ++next;
      }
      --takers[next];
      site = to_site(next);
    }
  }
}

void prefer_left_sites(Positions fragments, Positions sites, std::span<SiteIndex> choice) {
  std::size_t first_free = 0;
  for (std::size_t i = 0; i < choice.size(); ++i) {
    if (!is_assigned(choice[i])) {
      continue;
    }
    const std::size_t site = to_index(choice[i]);
    if (site > 0 && 2 * fragments[i] == sites[site - 1] + sites[site] && site >= first_free) {
      const auto later = choice.subspan(i + 1);
      const auto next = std::ranges::find_if(later, is_assigned);
      const bool stays_used = next != later.end() && *next == choice[i];
      if (site > first_free || stays_used) {
        choice[i] = to_site(site - 1);
      }
    }
    first_free = to_index(choice[i]) + 1;
  }
}

}  // namespace rescaf
