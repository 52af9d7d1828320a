#include "assemble/pile.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace rescaf::assemble {
namespace {

void turn_lay(Lay& lay, std::size_t last_site) {
  lay.is_reversed = !lay.is_reversed;
  std::ranges::reverse(lay.at);
  for (float& at : lay.at) {
    at = lay.length - at;
  }
  std::ranges::reverse(lay.pairs);
  bool fits = true;
  for (Pair& pair : lay.pairs) {
    pair.label = static_cast<std::uint32_t>(lay.at.size() - 1 - pair.label);
    pair.site = static_cast<std::uint32_t>(last_site - pair.site);
    pair.score = -pair.score;
    std::swap(pair.fits, fits);
  }
  const auto last_pair = static_cast<std::uint32_t>(lay.pairs.size() - 1);
  std::swap(lay.firm_first, lay.firm_last);
  lay.firm_first = last_pair - lay.firm_first;
  lay.firm_last = last_pair - lay.firm_last;
}

/// Says whether two firm pairs are left.
template <class NewNumber>
bool renumber_lay(Lay& lay, NewNumber number_of) {
  std::uint32_t kept = 0;
  std::uint32_t before_firm = 0;
  std::uint32_t firm = 0;
  bool fits = true;
  for (std::uint32_t i = 0; i < lay.pairs.size(); ++i) {
    Pair pair = lay.pairs[i];
    pair.site = number_of(pair.site);
    fits = fits && pair.fits;
    if (pair.site != no_site) {
      pair.fits = std::exchange(fits, true);
      lay.pairs[kept++] = pair;
      before_firm += i < lay.firm_first ? 1U : 0U;
      firm += i >= lay.firm_first && i <= lay.firm_last ? 1U : 0U;
    }
  }
  lay.pairs.resize(kept);
  lay.firm_first = before_firm;
  lay.firm_last = before_firm + firm - 1;
  return firm >= 2;
}

}  // namespace

std::size_t Map::first_from(double position) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(sites, std::llround(position)) -
                                  sites.begin());
}

LabelRange Lay::labels() const {
  const auto count = static_cast<std::uint32_t>(at.size());
  return is_reversed ? LabelRange{count - 1 - last().label, count - first().label}
                     : LabelRange{first().label, last().label + 1};
}

Map map_of(std::span<const double> positions) {
  Map map;
  map.sites.reserve(positions.size());
  for (const double position : positions) {
    map.sites.push_back(std::llround(position - positions.front()));
  }
  return map;
}

Map turned(Map map) {
  const Position length = map.sites.back();
  std::ranges::reverse(map.sites);
  for (Position& site : map.sites) {
    site = length - site;
  }
  return map;
}

void turn(Pile& pile) {
  pile.map = turned(std::move(pile.map));
  std::ranges::reverse(pile.causes);
  for (Lay& lay : pile.lays) {
    turn_lay(lay, pile.map.last());
  }
}

Map slice(const Map& map, SiteRange range) {
  Map part;
  part.sites.reserve(range.size());
  for (std::size_t site = range.first; site <= range.last; ++site) {
    part.sites.push_back(map.sites[site] - map.sites[range.first]);
  }
  return part;
}

Pile slice(const Pile& pile, SiteRange range) {
  Pile part{slice(pile.map, range),
            {},
            {range.first == 0 ? pile.causes[0] : EndCause::unknown,
             range.last == pile.map.last() ? pile.causes[1] : EndCause::unknown},
            pile.shunned};
  const auto number_of = [&](std::uint32_t site) {
    return site < range.first || site > range.last ? no_site
                                                   : static_cast<std::uint32_t>(site - range.first);
  };
  for (const Lay& lay : pile.lays) {
    if (lay.last().site > range.first && lay.first().site < range.last) {
      if (Lay own = lay; renumber_lay(own, number_of)) {
        part.lays.push_back(std::move(own));
      }
    }
  }
  return part;
}

void renumber(std::vector<Lay>& lays, std::span<const std::uint32_t> numbers) {
  for (Lay& lay : lays) {
    if (!renumber_lay(lay, [&](std::uint32_t site) { return numbers[site]; })) {
      lay.pairs.clear();
    }
  }
  std::erase_if(lays, [](const Lay& lay) { return lay.pairs.empty(); });
}

std::vector<double> depths(const Pile& pile, Rank least) {
  std::vector<double> depth(pile.map.sites.size() + 1);
  for (const Lay& lay : pile.lays) {
    if (lay.rank >= least) {
      ++depth[lay.first().site];
      --depth[lay.last().site + 1];
    }
  }
  depth.pop_back();
  std::partial_sum(depth.begin(), depth.end(), depth.begin());
  return depth;
}

double mean_over(std::span<const double> values, SiteRange range) {
  const std::span own = values.subspan(range.first, range.size());
  return std::accumulate(own.begin(), own.end(), 0.0) / static_cast<double>(own.size());
}

}  // namespace rescaf::assemble
