#include "assemble/growth.hpp"

#include <algorithm>
#include <array>

#include "assemble/consensus.hpp"
#include "assemble/laying.hpp"
#include "assemble/spans.hpp"
#include "assemble/tuning.hpp"
#include "optical/engine.hpp"

namespace rescaf::assemble {
namespace {

bool reaches_end(const Lay& lay, const Map& map) {
  return lay.project(lay.length, lay.last(), map) > map.length() &&
         lay.last().site + tuned::end_sites + tuned::loose_sites >= map.last();
}

/// Where a molecule's labels beyond the map's end would lie.
std::vector<double> overhang_of(const Lay& lay, const Map& map, const Rates& rates) {
  std::vector<double> beyond;
  const Pair& last = lay.pairs.back();
  if (last.site + tuned::end_sites >= map.last() && !leaves_after(lay, map)) {
    for (const float label : std::span(lay.at).subspan(last.label + 1)) {
      if (const double at = lay.project(label, last, map);
          at > map.length() + rates.model.resolution) {
        beyond.push_back(at);
      }
    }
  }
  return beyond;
}

/// The molecule that reaches furthest back, since only that can lead through a repeat.
const Lay* next_template(const Pile& end, std::span<const std::uint32_t> tried,
                         const Rates& rates) {
  const Lay* best = nullptr;
  std::tuple<bool, std::size_t, double> best_rank;
  for (const Lay& lay : end.lays) {
    const std::size_t overhang = overhang_of(lay, end.map, rates).size();
    const std::tuple rank(
        overhang >= tuned::leaving_labels && !std::ranges::binary_search(end.shunned, lay.molecule),
        std::min(overhang, tuned::ample_overhang), lay.score());
    if (overhang >= tuned::least_overhang && rank > best_rank && !leaves_before(lay, end.map) &&
        std::ranges::find(tried, lay.molecule) == tried.end()) {
      best = &lay;
      best_rank = rank;
    }
  }
  return best;
}

/// The last sites of a map while they grow, with the molecules that reach them.
class GrowingEnd {
 public:
  explicit GrowingEnd(Pile end, const Run& run) : end_(std::move(end)), run_(&run) {}

  Map grow() && {
    std::vector<std::uint32_t> tried;
    for (int templates = 0, failures = 0;
         templates < tuned::most_templates && failures < tuned::most_failures; ++templates) {
      std::erase_if(end_.lays, [&](const Lay& lay) { return !reaches_end(lay, end_.map); });
      const Lay* const lead = next_template(end_, tried, run_->rates.usual);
      if (lead == nullptr || end_.lays.size() < 2) {
        break;
      }
      tried.push_back(lead->molecule);
      failures += follow(*lead) ? 0 : 1;
    }
    return std::move(end_.map);
  }

 private:
  /// Says whether the others have followed it.
  bool follow(const Lay& lead) {
    Pile trial = end_;
    for (const double at : overhang_of(lead, end_.map, run_->rates.usual)) {
      trial.map.sites.push_back(std::llround(at));
    }
    const std::size_t first_free =
        std::max(end_.map.last(), tuned::loose_sites) - tuned::loose_sites;
    lay_again({&trial, 1}, *run_, one_by_one);
    take_consensus(trial, run_->rates.usual, first_free);
    lay_again({&trial, 1}, *run_, one_by_one);
    const std::size_t held = std::min(trial.map.first_from(end_.map.length()), trial.map.last());
    const std::size_t last = agreed_end(trial, spans_of(trial), held);
    if (last < held + tuned::least_overhang) {
      return false;
    }
    end_ = slice(trial, {0, last});
    return true;
  }

  Pile end_;
  const Run* run_;
};

/// The pile's map with its last end grown.
Map grown_after(const Pile& pile, const Run& run) {
  std::size_t first = pile.map.last();
  for (const Lay& lay : pile.lays) {
    first = reaches_end(lay, pile.map) ? std::min<std::size_t>(first, lay.first().site) : first;
  }
  // With room to see whether a molecule leaves the map there.
  const std::size_t margin = 2 * tuned::leaving_labels;
  first = std::max(first, margin) - margin;
  const Map end = GrowingEnd(slice(pile, {first, pile.map.last()}), run).grow();
  Map map = slice(pile.map, {0, first});
  for (const Position site : std::span(end.sites).subspan(1)) {
    map.sites.push_back(pile.map.sites[first] + site);
  }
  return map;
}

Map grown(Pile pile, const Run& run) {
  if (pile.map.is_unrolled) {
    return std::move(pile.map);
  }
  // Neither end changes the sites up to the middle, unless the map is very short.
  const double middle = pile.map.at(pile.map.last() / 2);
  const double rest = pile.map.length() - middle;
  const Map after = grown_after(pile, run);
  turn(pile);
  Map map = grown_after(pile, run);
  map = turned(slice(map, {std::min(map.first_from(rest), map.last()), map.last()}));
  const Position shift = map.sites.back() - std::llround(middle);
  for (const Position site :
       std::span(after.sites)
           .subspan(after.first_from(middle + (run.rates.usual.model.resolution / 2)))) {
    map.sites.push_back(site + shift);
  }
  return map;
}

}  // namespace

std::vector<Map> grow(std::vector<Pile> piles, const Run& run, const ForEach& for_each) {
  std::vector<Map> maps(piles.size());
  for_each(piles.size(), [&](std::size_t i) { maps[i] = grown(std::move(piles[i]), run); });
  return maps;
}

}  // namespace rescaf::assemble
