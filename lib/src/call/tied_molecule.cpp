#include "call/tied_molecule.hpp"

#include <algorithm>
#include <cmath>

#include "call/tuning.hpp"
#include "optical/soundness.hpp"

namespace rescaf::call {
namespace {

TiedPart tie_part(const Part& part, const Query& query, const Marks& marks) {
  const bool is_turned = part.chain.strand == 1;
  TiedPart tied{is_turned ? -1 : 1, mapq_of(part.confidence), {}};
  for (const Link& link : part.chain.links) {
    tied.ties.push_back({is_turned ? query.size() - 1 - link.label : link.label,
                         marks.at(link.mark) + link.off_mark});
  }
  if (is_turned) {
    std::ranges::reverse(tied.ties);
  }
  return tied;
}

void shift(TiedPart& part, double distance) {
  for (Tie& tie : part.ties) {
    tie.at += distance;
  }
}

/// The length of the part's contig, if that is a circle, and else 0.
double turn_under(const TiedPart& part, const Genome& genome) {
  const Marks::Contig& contig = genome.contigs()[genome.contig_at(part.low())];
  return contig.is_circle() ? static_cast<double>(contig.map.length) : 0;
}

}  // namespace

TiedMolecule tie(std::span<const Part> parts, const Query& query, const Marks& marks,
                 double scale) {
  TiedMolecule molecule;
  double links = 0;
  double stretches = 0;
  for (const Part& part : parts) {
    if (part.chain.links.size() > 1 && mapq_of(part.confidence) >= tuned::least_mapq) {
      molecule.parts.push_back(tie_part(part, query, marks));
      links += static_cast<double>(part.chain.links.size());
      stretches += static_cast<double>(part.chain.links.size()) * part.chain.stretch;
    }
  }
  if (molecule.parts.empty()) {
    return molecule;
  }
  std::ranges::sort(molecule.parts, {}, [](const TiedPart& part) { return part.ties[0].label; });
  for (std::uint32_t free = 0; TiedPart & part : molecule.parts) {
    std::erase_if(part.ties, [&](const Tie& one) { return one.label < free; });
    free = part.ties.empty() ? free : part.ties.back().label + 1;
  }
  std::erase_if(molecule.parts, [](const TiedPart& part) { return part.ties.size() < 2; });
  const double stretch = stretches / links;
  molecule.length = query.strand(0).length / stretch;
  molecule.stretch = stretch * scale;
  molecule.is_mirrored = query.is_reversed(0);
  for (const double label : query.strand(0).at) {
    molecule.labels.push_back(label / stretch);
  }
  return molecule;
}

std::vector<TiedMolecule> on_each_turn(const TiedMolecule& molecule, const Genome& genome) {
  std::vector copies{molecule};
  std::vector<TiedPart>& parts = copies.front().parts;
  // Neighbouring parts belong on one turn.
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const double before = parts[i - 1].ties.back().at;
    const double own = parts[i].ties.front().at;
    if (const double turn = turn_under(parts[i], genome);
        turn > 0 && genome.contig_at(before) == genome.contig_at(own)) {
      const double distance = turn * std::round((before - own) / turn);
      const Marks::Contig& contig = genome.contigs()[genome.contig_at(own)];
      if (parts[i].low() + distance >= contig.first_base &&
          parts[i].high() + distance <= contig.end_base) {
        shift(parts[i], distance);
      }
    }
  }
  for (const int turns : {-1, 1}) {
    const bool is_stuck = std::ranges::any_of(copies.front().parts, [&](const TiedPart& part) {
      const Marks::Contig& contig = genome.contigs()[genome.contig_at(part.low())];
      const double distance = turns * turn_under(part, genome);
      return distance == 0 || part.low() + distance < contig.first_base ||
             part.high() + distance > contig.end_base;
    });
    if (!is_stuck) {
      TiedMolecule copy = copies.front();
      for (TiedPart& part : copy.parts) {
        shift(part, turns * turn_under(part, genome));
      }
      copies.push_back(std::move(copy));
    }
  }
  return copies;
}

}  // namespace rescaf::call
