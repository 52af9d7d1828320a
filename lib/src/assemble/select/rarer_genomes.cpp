#include "assemble/select/rarer_genomes.hpp"

#include <algorithm>

#include "assemble/align/align_molecules.hpp"
#include "assemble/align/ranks.hpp"
#include "assemble/select/parameters.hpp"

namespace rescaf::assemble {

bool is_deep(const ConsensusMap& map) {
  double coverage = 0;
  for (const ConsensusSite& site : map.sites) {
    coverage += site.coverage;
  }
  return coverage >= params::min_deep_coverage * static_cast<double>(map.sites.size());
}

bool is_scrap(const ConsensusMap& map) {
  return !map.is_circle() && map.sites.size() < params::min_rare_map_sites;
}

std::vector<Molecule> molecules_off(std::span<const ConsensusMap> maps, const RunData& run,
                                    const ForEach& for_each) {
  std::vector<DraftMap> drafts;
  for (const ConsensusMap& map : maps) {
    std::vector<double> sites;
    // Two turns of a circle have room for the molecules across its origin.
    for (int turn = 0; turn < (map.is_circle() ? 2 : 1); ++turn) {
      for (const ConsensusSite& site : map.sites) {
        sites.push_back(site.at + (turn * map.length));
      }
    }
    drafts.push_back(map_of(sites));
  }
  std::vector<Pileup> pileups = align_molecules(std::move(drafts), run, for_each);
  const std::vector<float> shares = rank_alignments(pileups, run.molecules.size());
  std::vector<Molecule> others;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (shares[i] <= params::max_aligned_of_start) {
      others.push_back(run.molecules[i]);
    }
  }
  const bool can_start = std::ranges::any_of(
      others, [](const Molecule& one) { return one.labels.size() >= params::min_start_labels; });
  return can_start ? others : std::vector<Molecule>();
}

}  // namespace rescaf::assemble
