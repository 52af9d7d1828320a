#include "assemble/extend/extend.hpp"

#include <algorithm>
#include <array>

#include "assemble/align/align_molecules.hpp"
#include "assemble/consensus/consensus.hpp"
#include "assemble/extend/parameters.hpp"
#include "assemble/parameters.hpp"
#include "assemble/split/span_support.hpp"
#include "place/placement_engine.hpp"

namespace rescaf::assemble {
namespace {

bool reaches_end(const Alignment& alignment, const DraftMap& map) {
  return alignment.project(alignment.length, alignment.last(), map) > map.length() &&
         alignment.last().site + params::end_sites + params::revised_end_sites >= map.last();
}

/// Where a molecule's labels beyond the map's end would lie.
std::vector<double> overhang_of(const Alignment& alignment, const DraftMap& map,
                                const ErrorRates& rates) {
  std::vector<double> beyond;
  const ScoredPair& last = alignment.pairs.back();
  if (last.site + params::end_sites >= map.last() && !leaves_after(alignment, map)) {
    for (const float label : std::span(alignment.at).subspan(last.label + 1)) {
      if (const double at = alignment.project(label, last, map);
          at > map.length() + rates.model.resolution) {
        beyond.push_back(at);
      }
    }
  }
  return beyond;
}

/// The molecule that reaches furthest back into the map, since only that can lead through a repeat.
const Alignment* next_template(const Pileup& end, std::span<const std::uint32_t> tried,
                               const ErrorRates& rates) {
  const Alignment* best = nullptr;
  std::tuple<bool, std::size_t, double> best_rank;
  for (const Alignment& alignment : end.alignments) {
    const std::size_t overhang = overhang_of(alignment, end.map, rates).size();
    const std::tuple rank(
        overhang >= params::leaving_labels &&
            !std::ranges::binary_search(end.avoided_templates, alignment.molecule),
        std::min(overhang, params::ample_overhang), alignment.score());
    if (overhang >= params::min_overhang && rank > best_rank &&
        !leaves_before(alignment, end.map) &&
        std::ranges::find(tried, alignment.molecule) == tried.end()) {
      best = &alignment;
      best_rank = rank;
    }
  }
  return best;
}

/// Holds the last sites of a map and the molecules that reach them, while that end is extended.
class EndExtender {
 public:
  explicit EndExtender(Pileup end, const RunData& run) : end_(std::move(end)), run_(&run) {}

  DraftMap extend() && {
    std::vector<std::uint32_t> tried;
    for (int templates = 0, failures = 0;
         templates < params::max_templates && failures < params::max_failures; ++templates) {
      std::erase_if(end_.alignments,
                    [&](const Alignment& alignment) { return !reaches_end(alignment, end_.map); });
      const Alignment* const template_alignment = next_template(end_, tried, run_->rates.usual);
      if (template_alignment == nullptr || end_.alignments.size() < 2) {
        break;
      }
      tried.push_back(template_alignment->molecule);
      failures += follow(*template_alignment) ? 0 : 1;
    }
    return std::move(end_.map);
  }

 private:
  /// Extends the end along one template. Returns whether the other molecules confirmed it.
  bool follow(const Alignment& template_alignment) {
    Pileup trial = end_;
    for (const double at : overhang_of(template_alignment, end_.map, run_->rates.usual)) {
      trial.map.sites.push_back(std::llround(at));
    }
    const std::size_t first_free =
        std::max(end_.map.last(), params::revised_end_sites) - params::revised_end_sites;
    realign({&trial, 1}, *run_, one_by_one);
    take_consensus(trial, run_->rates.usual, first_free);
    realign({&trial, 1}, *run_, one_by_one);
    const std::size_t anchor_site =
        std::min(trial.map.first_from(end_.map.length()), trial.map.last());
    const std::size_t last = agreed_end(trial, spans_of(trial), anchor_site);
    if (last < anchor_site + params::min_overhang) {
      return false;
    }
    end_ = slice(trial, {0, last});
    return true;
  }

  Pileup end_;
  const RunData* run_;
};

/// The pileup's map with its last end extended.
DraftMap extended_at_end(const Pileup& pileup, const RunData& run) {
  std::size_t first = pileup.map.last();
  for (const Alignment& alignment : pileup.alignments) {
    first = reaches_end(alignment, pileup.map)
                ? std::min<std::size_t>(first, alignment.first().site)
                : first;
  }
  // With room to see whether a molecule leaves the map there.
  const std::size_t margin = 2 * params::leaving_labels;
  first = std::max(first, margin) - margin;
  const DraftMap end = EndExtender(slice(pileup, {first, pileup.map.last()}), run).extend();
  DraftMap map = slice(pileup.map, {0, first});
  for (const Position site : std::span(end.sites).subspan(1)) {
    map.sites.push_back(pileup.map.sites[first] + site);
  }
  return map;
}

DraftMap extended(Pileup pileup, const RunData& run) {
  if (pileup.map.is_unrolled) {
    return std::move(pileup.map);
  }
  // Neither end changes the sites up to the middle, unless the map is very short.
  const double middle = pileup.map.at(pileup.map.last() / 2);
  const double rest = pileup.map.length() - middle;
  const DraftMap after = extended_at_end(pileup, run);
  reverse_pileup(pileup);
  DraftMap map = extended_at_end(pileup, run);
  map = reversed(slice(map, {std::min(map.first_from(rest), map.last()), map.last()}));
  const Position shift = map.sites.back() - std::llround(middle);
  for (const Position site :
       std::span(after.sites)
           .subspan(after.first_from(middle + (run.rates.usual.model.resolution / 2)))) {
    map.sites.push_back(site + shift);
  }
  return map;
}

}  // namespace

std::vector<DraftMap> extend_maps(std::vector<Pileup> pileups, const RunData& run,
                                  const ForEach& for_each) {
  std::vector<DraftMap> maps(pileups.size());
  for_each(pileups.size(), [&](std::size_t i) { maps[i] = extended(std::move(pileups[i]), run); });
  return maps;
}

}  // namespace rescaf::assemble
