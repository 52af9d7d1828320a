#include "assemble/laying.hpp"

#include <algorithm>

#include "assemble/aligner.hpp"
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

std::vector<Pile> lay_molecules(std::vector<Map> maps, const Run& run, const ForEach& for_each) {
  std::vector<std::vector<Lay>> found(run.molecules.size());
  std::vector<Pile> piles(maps.size());
  if (maps.empty()) {
    return piles;
  }
  const IndexedReference reference(as_reference(maps), run.rates.usual.model.resolution);
  in_batches(found.size(), for_each, [&](std::size_t i) {
    found[i] = Aligner::with(run.molecules[i], reference.marks, run.rates).find(reference.index);
  });
  for (std::uint32_t molecule = 0; molecule < found.size(); ++molecule) {
    for (Lay& lay : std::exchange(found[molecule], {})) {
      lay.molecule = molecule;
      piles[lay.map].lays.push_back(std::move(lay));
    }
  }
  for (std::size_t i = 0; i < maps.size(); ++i) {
    piles[i].map = std::move(maps[i]);
  }
  return piles;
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
