#include "assemble/laying.hpp"

#include <algorithm>

#include "assemble/aligner.hpp"
#include "assemble/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::assemble {
namespace {

/// So many molecules are one task. It changes no result.
constexpr std::size_t batch = 32;

void in_batches(std::size_t count, const ForEach& for_each,
                const std::function<void(std::size_t)>& work) {
  for_each((count + batch - 1) / batch, [&](std::size_t number) {
    for (std::size_t i = number * batch; i < std::min((number + 1) * batch, count); ++i) {
      work(i);
    }
  });
}

/// `better` are the lays that score more.
Rank rank_of(const Lay& lay, std::span<const Lay> better, const Aligner& aligner,
             std::span<const Map> maps) {
  const Map& map = maps[lay.map];
  const LabelRange labels = aligner.labels_of(lay);
  const bool hangs_over = lay.project(0, lay.first(), map) < 0 ||
                          lay.project(lay.length, lay.last(), map) > map.length();
  Rank rank = Rank::main;
  for (const Lay& other : better) {
    // The turns of a circle are one place.
    if (other.rank < Rank::best ||
        (other.map == lay.map && map.is_unrolled && other.is_reversed == lay.is_reversed)) {
      continue;
    }
    const bool is_rival = 2 * labels.shared_with(aligner.labels_of(other)) > labels.size();
    const bool is_beaten = !hangs_over && other.score() > lay.score() + tuned::clear_lead;
    rank = std::min(rank, !is_rival ? Rank::best : (is_beaten ? Rank::beaten : Rank::tied));
  }
  return rank;
}

/// Returns the share of the labels in any of them.
float rank_lays(std::span<Lay> lays, const Aligner& aligner, std::span<const Map> maps) {
  std::ranges::stable_sort(lays, std::greater{}, &Lay::score);
  std::vector<bool> is_laid(aligner.query().size());
  for (std::size_t i = 0; i < lays.size(); ++i) {
    lays[i].rank = rank_of(lays[i], lays.first(i), aligner, maps);
    const LabelRange labels = aligner.labels_of(lays[i]);
    std::fill(is_laid.begin() + labels.first, is_laid.begin() + labels.end, true);
  }
  return static_cast<float>(std::ranges::count(is_laid, true)) /
         static_cast<float>(std::max<std::size_t>(is_laid.size(), 1));
}

/// Two lays of a molecule may have become one. Those of a molecule are neighbours.
void drop_lost_lays(std::vector<Lay>& lays) {
  std::vector<Lay> kept;
  kept.reserve(lays.size());
  for (Lay& lay : lays) {
    bool is_new = !lay.pairs.empty();
    for (auto other = kept.rbegin();
         is_new && other != kept.rend() && other->molecule == lay.molecule; ++other) {
      is_new = !are_one_lay(lay, *other);
    }
    if (is_new) {
      kept.push_back(std::move(lay));
    }
  }
  lays.swap(kept);
}

}  // namespace

Laid lay_molecules(std::vector<Map> maps, const Run& run, const ForEach& for_each) {
  std::vector<std::vector<Lay>> found(run.molecules.size());
  Laid laid{std::vector<Pile>(maps.size()), std::vector<float>(run.molecules.size())};
  if (maps.empty()) {
    return laid;
  }
  const IndexedReference reference(as_reference(maps), run.rates.usual.model.resolution);
  in_batches(found.size(), for_each, [&](std::size_t i) {
    Aligner& aligner = Aligner::with(run.molecules[i], reference.marks, run.rates);
    found[i] = aligner.find(reference.index);
    laid.shares[i] = rank_lays(found[i], aligner, maps);
  });
  for (std::uint32_t molecule = 0; molecule < found.size(); ++molecule) {
    for (Lay& lay : std::exchange(found[molecule], {})) {
      lay.molecule = molecule;
      laid.piles[lay.map].lays.push_back(std::move(lay));
    }
  }
  for (std::size_t i = 0; i < maps.size(); ++i) {
    laid.piles[i].map = std::move(maps[i]);
  }
  return laid;
}

void lay_again(std::span<Pile> piles, const Run& run, const ForEach& for_each) {
  const std::vector<Map> maps = maps_of(piles);
  const Marks marks(as_reference(maps), run.rates.usual.model.resolution);
  std::vector<Lay*> lays;
  for (std::uint32_t map = 0; map < piles.size(); ++map) {
    for (Lay& lay : piles[map].lays) {
      lay.map = map;
      lays.push_back(&lay);
    }
  }
  in_batches(lays.size(), for_each, [&](std::size_t i) {
    Lay& lay = *lays[i];
    lay = Aligner::with(run.molecules[lay.molecule], marks, run.rates).along(lay).value_or(Lay());
  });
  for_each(piles.size(), [&](std::size_t i) { drop_lost_lays(piles[i].lays); });
}

double usual_depth(std::span<const Pile> piles) {
  std::vector<double> all;
  for (const Pile& pile : piles) {
    // Where one molecule lies alone, it is the seed.
    std::ranges::copy_if(depths(pile), std::back_inserter(all),
                         [](double depth) { return depth > 1; });
  }
  return all.empty() ? 0 : quantile_of(all);
}

std::vector<Map> maps_of(std::span<const Pile> piles) {
  std::vector<Map> maps(piles.size());
  std::ranges::transform(piles, maps.begin(), &Pile::map);
  return maps;
}

}  // namespace rescaf::assemble
