#include "call/evidence/aligned_molecules.hpp"

#include <algorithm>
#include <cmath>

#include "call/evidence/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {
namespace {

AlignedPart to_aligned_part(const PlacedChain& part, const Query& query,
                            const ResolvedSites& resolved_sites) {
  const bool is_reversed = part.chain.strand == 1;
  AlignedPart aligned{is_reversed ? -1 : 1, mapq_of(part.confidence), {}};
  for (const ChainPair& pair : part.chain.pairs) {
    aligned.pairs.push_back({is_reversed ? query.size() - 1 - pair.label : pair.label,
                             resolved_sites.at(pair.site) + pair.site_offset});
  }
  if (is_reversed) {
    std::ranges::reverse(aligned.pairs);
  }
  return aligned;
}

void shift(AlignedPart& part, double distance) {
  for (AlignedPair& pair : part.pairs) {
    pair.at += distance;
  }
}

/// The length of the part's contig, if that is a circle, and else 0.
double turn_under(const AlignedPart& part, const Genome& genome) {
  const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(part.low())];
  return contig.is_circle() ? static_cast<double>(contig.map.length) : 0;
}

}  // namespace

AlignedMolecule to_aligned_molecule(std::span<const PlacedChain> parts, const Query& query,
                                    const ResolvedSites& resolved_sites, double scale) {
  AlignedMolecule molecule;
  double pairs = 0;
  double stretches = 0;
  for (const PlacedChain& part : parts) {
    if (part.chain.pairs.size() > 1 && mapq_of(part.confidence) >= params::min_mapq) {
      molecule.parts.push_back(to_aligned_part(part, query, resolved_sites));
      pairs += static_cast<double>(part.chain.pairs.size());
      stretches += static_cast<double>(part.chain.pairs.size()) * part.chain.stretch;
    }
  }
  if (molecule.parts.empty()) {
    return molecule;
  }
  std::ranges::sort(molecule.parts, {},
                    [](const AlignedPart& part) { return part.pairs[0].label; });
  for (std::uint32_t free = 0; AlignedPart & part : molecule.parts) {
    std::erase_if(part.pairs, [&](const AlignedPair& one) { return one.label < free; });
    free = part.pairs.empty() ? free : part.pairs.back().label + 1;
  }
  std::erase_if(molecule.parts, [](const AlignedPart& part) { return part.pairs.size() < 2; });
  const double stretch = stretches / pairs;
  molecule.length = query.strand(0).length / stretch;
  molecule.stretch = stretch * scale;
  molecule.is_mirrored = query.is_reversed(0);
  for (const double label : query.strand(0).at) {
    molecule.labels.push_back(label / stretch);
  }
  return molecule;
}

std::vector<AlignedMolecule> on_each_turn(const AlignedMolecule& molecule, const Genome& genome) {
  std::vector copies{molecule};
  std::vector<AlignedPart>& parts = copies.front().parts;
  // Neighbouring parts belong on one turn.
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const double before = parts[i - 1].pairs.back().at;
    const double own = parts[i].pairs.front().at;
    if (const double turn = turn_under(parts[i], genome);
        turn > 0 && genome.contig_at(before) == genome.contig_at(own)) {
      const double distance = turn * std::round((before - own) / turn);
      const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(own)];
      if (parts[i].low() + distance >= contig.first_base &&
          parts[i].high() + distance <= contig.end_base) {
        shift(parts[i], distance);
      }
    }
  }
  for (const int turns : {-1, 1}) {
    const bool is_stuck = std::ranges::any_of(copies.front().parts, [&](const AlignedPart& part) {
      const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(part.low())];
      const double distance = turns * turn_under(part, genome);
      return distance == 0 || part.low() + distance < contig.first_base ||
             part.high() + distance > contig.end_base;
    });
    if (!is_stuck) {
      AlignedMolecule copy = copies.front();
      for (AlignedPart& part : copy.parts) {
        shift(part, turns * turn_under(part, genome));
      }
      copies.push_back(std::move(copy));
    }
  }
  return copies;
}

}  // namespace rescaf::call
