#include "assemble/align/align_molecules.hpp"

#include <algorithm>

#include "assemble/align/aligner.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::assemble {
namespace {

/// This many molecules are one task for a thread. It changes no result.
constexpr std::size_t batch = 32;

void in_batches(std::size_t count, const ForEach& for_each,
                const std::function<void(std::size_t)>& work) {
  for_each((count + batch - 1) / batch, [&](std::size_t number) {
    for (std::size_t i = number * batch; i < std::min((number + 1) * batch, count); ++i) {
      work(i);
    }
  });
}

/// Drops the alignments that no longer fit, and those of one molecule that have become the same. A
/// molecule's alignments are adjacent.
void drop_lost_alignments(std::vector<Alignment>& alignments) {
  std::vector<Alignment> kept;
  kept.reserve(alignments.size());
  for (Alignment& alignment : alignments) {
    bool is_new = !alignment.pairs.empty();
    for (auto other = kept.rbegin();
         is_new && other != kept.rend() && other->molecule == alignment.molecule; ++other) {
      is_new = !are_one_alignment(alignment, *other);
    }
    if (is_new) {
      kept.push_back(std::move(alignment));
    }
  }
  alignments.swap(kept);
}

}  // namespace

std::vector<Pileup> align_molecules(std::vector<DraftMap> maps, const RunData& run,
                                    const ForEach& for_each) {
  std::vector<std::vector<Alignment>> found(run.molecules.size());
  std::vector<Pileup> pileups(maps.size());
  if (maps.empty()) {
    return pileups;
  }
  const IndexedReference reference(as_reference(maps), run.rates.usual.model.resolution);
  in_batches(found.size(), for_each, [&](std::size_t i) {
    found[i] =
        Aligner::with(run.molecules[i], reference.resolved_sites, run.rates).find(reference.index);
  });
  for (std::uint32_t molecule = 0; molecule < found.size(); ++molecule) {
    for (Alignment& alignment : std::exchange(found[molecule], {})) {
      alignment.molecule = molecule;
      pileups[alignment.map].alignments.push_back(std::move(alignment));
    }
  }
  for (std::size_t i = 0; i < maps.size(); ++i) {
    pileups[i].map = std::move(maps[i]);
  }
  return pileups;
}

void realign(std::span<Pileup> pileups, const RunData& run, const ForEach& for_each) {
  const std::vector<DraftMap> maps = maps_of(pileups);
  const ResolvedSites resolved_sites(as_reference(maps), run.rates.usual.model.resolution);
  std::vector<Alignment*> alignments;
  for (std::uint32_t map = 0; map < pileups.size(); ++map) {
    for (Alignment& alignment : pileups[map].alignments) {
      alignment.map = map;
      alignments.push_back(&alignment);
    }
  }
  in_batches(alignments.size(), for_each, [&](std::size_t i) {
    Alignment& alignment = *alignments[i];
    alignment = Aligner::with(run.molecules[alignment.molecule], resolved_sites, run.rates)
                    .along(alignment)
                    .value_or(Alignment());
  });
  for_each(pileups.size(), [&](std::size_t i) { drop_lost_alignments(pileups[i].alignments); });
}

double usual_depth(std::span<const Pileup> pileups) {
  std::vector<double> all;
  for (const Pileup& pileup : pileups) {
    // A site of depth 1 is covered only by the molecule that started the map.
    std::ranges::copy_if(depths(pileup), std::back_inserter(all),
                         [](double depth) { return depth > 1; });
  }
  return all.empty() ? 0 : quantile_of(all);
}

std::vector<DraftMap> maps_of(std::span<const Pileup> pileups) {
  std::vector<DraftMap> maps(pileups.size());
  std::ranges::transform(pileups, maps.begin(), &Pileup::map);
  return maps;
}

}  // namespace rescaf::assemble
