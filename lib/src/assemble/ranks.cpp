#include "assemble/ranks.hpp"

#include <algorithm>

#include "assemble/spans.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

struct Entrant {
  Lay* lay;
  const Map* map;
};

/// `better` are the molecule's lays that score more.
Rank rank_of(const Entrant& own, std::span<const Entrant> better) {
  const auto& [lay, map] = own;
  const bool hangs_over = (lay->project(0, lay->first(), *map) < 0 ||
                           lay->project(lay->length, lay->last(), *map) > map->length()) &&
                          !leaves_before(*lay, *map) && !leaves_after(*lay, *map);
  Rank rank = Rank::main;
  for (const Entrant& other : better) {
    // The turns of a circle are one place.
    if (other.lay->rank < Rank::best ||
        (other.map == map && map->is_unrolled && other.lay->is_reversed == lay->is_reversed)) {
      continue;
    }
    const bool is_rival = 2 * lay->labels().shared_with(other.lay->labels()) > lay->labels().size();
    const bool is_beaten = !hangs_over && other.lay->score() > lay->score() + tuned::clear_lead;
    const Rank as_rival = is_beaten ? Rank::beaten : Rank::tied;
    rank = std::min(rank, is_rival ? as_rival : Rank::best);
  }
  return rank;
}

}  // namespace

std::vector<float> rank_lays(std::span<Pile> piles, std::size_t molecules) {
  std::vector<std::vector<Entrant>> entrants(molecules);
  for (Pile& pile : piles) {
    for (Lay& lay : pile.lays) {
      entrants[lay.molecule].push_back({&lay, &pile.map});
    }
  }
  std::vector<float> shares(molecules);
  for (std::size_t molecule = 0; molecule < molecules; ++molecule) {
    const std::span own = entrants[molecule];
    std::ranges::stable_sort(own, std::greater{},
                             [](const Entrant& one) { return one.lay->score(); });
    std::vector<bool> is_laid(own.empty() ? 1 : own.front().lay->at.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      own[i].lay->rank = rank_of(own[i], own.first(i));
      const LabelRange labels = own[i].lay->labels();
      std::fill(is_laid.begin() + labels.first, is_laid.begin() + labels.end, true);
    }
    shares[molecule] =
        static_cast<float>(std::ranges::count(is_laid, true)) / static_cast<float>(is_laid.size());
  }
  return shares;
}

void drop_likenesses(Pile& pile) {
  std::erase_if(pile.lays, [&](const Lay& lay) {
    return lay.rank == Rank::beaten && lay.labels().size() < tuned::likeness_labels &&
           lay.at[lay.last().label] - lay.at[lay.first().label] <
               tuned::likeness_share * lay.length;
  });
}

}  // namespace rescaf::assemble
