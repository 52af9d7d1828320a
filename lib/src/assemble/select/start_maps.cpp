#include "assemble/select/start_maps.hpp"

#include <algorithm>

#include "assemble/align/aligner.hpp"
#include "assemble/parameters.hpp"
#include "assemble/select/parameters.hpp"
#include "maps/parameters.hpp"

namespace rescaf::assemble {
namespace {

double labelled_length(const Molecule& molecule) {
  return molecule.labels.back() - molecule.labels.front();
}

std::vector<std::size_t> start_candidates(const RunData& run, std::span<const float> shares,
                                          const std::vector<bool>& is_tried) {
  std::vector<std::size_t> candidates;
  double wanted = 0;
  for (std::size_t i = 0; i < run.molecules.size(); ++i) {
    if (!is_tried[i] && shares[i] <= params::max_aligned_of_start &&
        run.molecules[i].labels.size() >= params::min_start_labels) {
      candidates.push_back(i);
      wanted += params::start_base_fraction * labelled_length(run.molecules[i]);
    }
  }
  std::ranges::stable_sort(candidates, std::greater{},
                           [&](std::size_t i) { return labelled_length(run.molecules[i]); });
  std::size_t count = 0;
  for (; count < candidates.size() && (wanted > 0 || count < params::min_start_molecules);
       ++count) {
    wanted -= labelled_length(run.molecules[candidates[count]]);
  }
  candidates.resize(count);
  return candidates;
}

}  // namespace

std::vector<DraftMap> new_start_maps(const RunData& run, std::span<const float> shares,
                                     std::vector<bool>& is_tried, const ForEach& for_each) {
  const std::vector<std::size_t> candidates = start_candidates(run, shares, is_tried);
  const ErrorModel& model = run.rates.usual.model;
  std::vector<DraftMap> maps;
  Query query;
  for (const std::size_t molecule : candidates) {
    query.assign(run.molecules[molecule], model, rescaf::params::typical_interval);
    maps.push_back(map_of(query.strand(0).at));
  }
  const IndexedReference reference(as_reference(maps), model.resolution);
  std::vector<std::vector<Alignment>> alignments(maps.size());
  for_each(maps.size(), [&](std::size_t i) {
    alignments[i] = Aligner::with(run.molecules[candidates[i]], reference.resolved_sites, run.rates)
                        .find(reference.index);
  });
  std::vector<DraftMap> start_maps;
  std::vector<bool> is_start_map(maps.size());
  for (std::size_t i = 0; i < maps.size(); ++i) {
    is_start_map[i] = std::ranges::none_of(alignments[i], [&](const Alignment& alignment) {
      return is_start_map[alignment.map] &&
             static_cast<double>(alignment.last().label - alignment.first().label) >
                 params::max_aligned_of_start * static_cast<double>(alignment.at.size());
    });
    is_tried[candidates[i]] = is_start_map[i];
    if (is_start_map[i] && maps[i].sites.size() >= params::min_sites) {
      start_maps.push_back(maps[i]);
    }
  }
  return start_maps;
}

}  // namespace rescaf::assemble
