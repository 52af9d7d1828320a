#include "assemble/seeds.hpp"

#include <algorithm>

#include "assemble/aligner.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

double labelled_length(const Molecule& molecule) {
  return molecule.labels.back() - molecule.labels.front();
}

std::vector<std::size_t> seed_candidates(const Run& run, std::span<const float> shares,
                                         const std::vector<bool>& is_tried) {
  std::vector<std::size_t> candidates;
  double wanted = 0;
  for (std::size_t i = 0; i < run.molecules.size(); ++i) {
    if (!is_tried[i] && shares[i] <= tuned::most_laid_of_seed &&
        run.molecules[i].labels.size() >= tuned::least_seed_labels) {
      candidates.push_back(i);
      wanted += tuned::seed_share * labelled_length(run.molecules[i]);
    }
  }
  std::ranges::stable_sort(candidates, std::greater{},
                           [&](std::size_t i) { return labelled_length(run.molecules[i]); });
  std::size_t count = 0;
  for (; count < candidates.size() && (wanted > 0 || count < tuned::least_seeds); ++count) {
    wanted -= labelled_length(run.molecules[candidates[count]]);
  }
  candidates.resize(count);
  return candidates;
}

}  // namespace

std::vector<Map> new_seeds(const Run& run, std::span<const float> shares,
                           std::vector<bool>& is_tried, const ForEach& for_each) {
  const std::vector<std::size_t> candidates = seed_candidates(run, shares, is_tried);
  const ErrorModel& model = run.rates.usual.model;
  std::vector<Map> maps;
  Query query;
  for (const std::size_t molecule : candidates) {
    query.assign(run.molecules[molecule], model, rescaf::tuned::usual_interval);
    maps.push_back(map_of(query.strand(0).at));
  }
  const IndexedReference reference(as_reference(maps), model.resolution);
  std::vector<std::vector<Lay>> lays(maps.size());
  for_each(maps.size(), [&](std::size_t i) {
    lays[i] = Aligner::with(run.molecules[candidates[i]], reference.marks, run.rates)
                  .find(reference.index);
  });
  std::vector<Map> seeds;
  std::vector<bool> is_seed(maps.size());
  for (std::size_t i = 0; i < maps.size(); ++i) {
    is_seed[i] = std::ranges::none_of(lays[i], [&](const Lay& lay) {
      return is_seed[lay.map] && static_cast<double>(lay.last().label - lay.first().label) >
                                     tuned::most_laid_of_seed * static_cast<double>(lay.at.size());
    });
    is_tried[candidates[i]] = is_seed[i];
    if (is_seed[i] && maps[i].sites.size() >= tuned::least_sites) {
      seeds.push_back(maps[i]);
    }
  }
  return seeds;
}

}  // namespace rescaf::assemble
