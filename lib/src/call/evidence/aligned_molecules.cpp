#include "call/evidence/aligned_molecules.hpp"

#include <algorithm>
#include <cmath>

#include "call/evidence/parameters.hpp"

namespace rescaf::call {
namespace {

AlignedPart to_aligned_part(const PlacedMolecule::Part& part, const Genome& genome) {
  const double origin = genome.contigs()[part.contig].origin;
  AlignedPart aligned{part.is_reversed ? -1 : 1, part.mapq, {}};
  aligned.pairs.reserve(part.pairs.size());
  for (const auto& [label, position] : part.pairs) {
    aligned.pairs.push_back({label, origin + static_cast<double>(position)});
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

AlignedMolecule to_aligned_molecule(PlacedMolecule placed, const Genome& genome) {
  AlignedMolecule molecule;
  molecule.is_mirrored = is_analysed_mirrored(placed);
  if (molecule.is_mirrored) {
    mirror(placed);
  }
  double pairs = 0;
  double stretches = 0;
  for (const PlacedMolecule::Part& part : placed.parts) {
    if (part.mapq >= params::min_mapq) {
      molecule.parts.push_back(to_aligned_part(part, genome));
      pairs += static_cast<double>(part.pairs.size());
      stretches += static_cast<double>(part.pairs.size()) * part.stretch;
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
  molecule.number = placed.number;
  molecule.name = std::move(placed.name);
  molecule.stretch = stretches / pairs;
  molecule.length = static_cast<double>(placed.length) / molecule.stretch;
  molecule.labels.resize(placed.labels.size());
  std::ranges::transform(placed.labels, molecule.labels.begin(), [&](Position label) {
    return static_cast<double>(label) / molecule.stretch;
  });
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
