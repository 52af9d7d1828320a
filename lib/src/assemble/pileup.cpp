#include "assemble/pileup.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace rescaf::assemble {
namespace {

void turn_alignment(Alignment& alignment, std::size_t last_site) {
  alignment.is_reversed = !alignment.is_reversed;
  std::ranges::reverse(alignment.at);
  for (float& at : alignment.at) {
    at = alignment.length - at;
  }
  std::ranges::reverse(alignment.pairs);
  bool fits = true;
  for (ScoredPair& pair : alignment.pairs) {
    pair.label = static_cast<std::uint32_t>(alignment.at.size() - 1 - pair.label);
    pair.site = static_cast<std::uint32_t>(last_site - pair.site);
    pair.score = -pair.score;
    std::swap(pair.fits, fits);
  }
  const auto last_pair = static_cast<std::uint32_t>(alignment.pairs.size() - 1);
  std::swap(alignment.core_first, alignment.core_last);
  alignment.core_first = last_pair - alignment.core_first;
  alignment.core_last = last_pair - alignment.core_last;
}

/// Returns whether the core still has two pairs.
template <class NewNumber>
bool renumber_alignment(Alignment& alignment, NewNumber number_of) {
  std::uint32_t kept = 0;
  std::uint32_t before_core = 0;
  std::uint32_t core = 0;
  bool fits = true;
  for (std::uint32_t i = 0; i < alignment.pairs.size(); ++i) {
    ScoredPair pair = alignment.pairs[i];
    pair.site = number_of(pair.site);
    fits = fits && pair.fits;
    if (pair.site != no_site) {
      pair.fits = std::exchange(fits, true);
      alignment.pairs[kept++] = pair;
      before_core += i < alignment.core_first ? 1U : 0U;
      core += i >= alignment.core_first && i <= alignment.core_last ? 1U : 0U;
    }
  }
  alignment.pairs.resize(kept);
  alignment.core_first = before_core;
  alignment.core_last = before_core + core - 1;
  return core >= 2;
}

}  // namespace

std::size_t DraftMap::first_from(double position) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(sites, std::llround(position)) -
                                  sites.begin());
}

LabelRange Alignment::labels() const {
  const auto count = static_cast<std::uint32_t>(at.size());
  return is_reversed ? LabelRange{count - 1 - last().label, count - first().label}
                     : LabelRange{first().label, last().label + 1};
}

DraftMap map_of(std::span<const double> positions) {
  DraftMap map;
  map.sites.reserve(positions.size());
  for (const double position : positions) {
    map.sites.push_back(std::llround(position - positions.front()));
  }
  return map;
}

DraftMap reversed(DraftMap map) {
  const Position length = map.sites.back();
  std::ranges::reverse(map.sites);
  for (Position& site : map.sites) {
    site = length - site;
  }
  return map;
}

void reverse_pileup(Pileup& pileup) {
  pileup.map = reversed(std::move(pileup.map));
  std::ranges::reverse(pileup.causes);
  for (Alignment& alignment : pileup.alignments) {
    turn_alignment(alignment, pileup.map.last());
  }
}

DraftMap slice(const DraftMap& map, SiteRange range) {
  DraftMap part;
  part.sites.reserve(range.size());
  for (std::size_t site = range.first; site <= range.last; ++site) {
    part.sites.push_back(map.sites[site] - map.sites[range.first]);
  }
  return part;
}

Pileup slice(const Pileup& pileup, SiteRange range) {
  Pileup part{slice(pileup.map, range),
              {},
              {range.first == 0 ? pileup.causes[0] : MapEndCause::unknown,
               range.last == pileup.map.last() ? pileup.causes[1] : MapEndCause::unknown},
              pileup.avoided_templates};
  const auto number_of = [&](std::uint32_t site) {
    return site < range.first || site > range.last ? no_site
                                                   : static_cast<std::uint32_t>(site - range.first);
  };
  for (const Alignment& alignment : pileup.alignments) {
    if (alignment.last().site > range.first && alignment.first().site < range.last) {
      if (Alignment own = alignment; renumber_alignment(own, number_of)) {
        part.alignments.push_back(std::move(own));
      }
    }
  }
  return part;
}

void renumber(std::vector<Alignment>& alignments, std::span<const std::uint32_t> numbers) {
  for (Alignment& alignment : alignments) {
    if (!renumber_alignment(alignment, [&](std::uint32_t site) { return numbers[site]; })) {
      alignment.pairs.clear();
    }
  }
  std::erase_if(alignments, [](const Alignment& alignment) { return alignment.pairs.empty(); });
}

std::vector<double> depths(const Pileup& pileup, AlignmentRank least) {
  std::vector<double> depth(pileup.map.sites.size() + 1);
  for (const Alignment& alignment : pileup.alignments) {
    if (alignment.rank >= least) {
      ++depth[alignment.first().site];
      --depth[alignment.last().site + 1];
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
