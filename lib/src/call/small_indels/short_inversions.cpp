#include "call/small_indels/short_inversions.hpp"

#include <algorithm>
#include <cmath>

#include "call/candidates/inverted_segment.hpp"
#include "call/parameters.hpp"
#include "call/signatures/consensus.hpp"
#include "call/small_indels/parameters.hpp"

namespace rescaf::call {
namespace {

/// A signature between the part's nearest pairs outside `low` and `high`.
std::optional<SvSignature> signature_over(double low, double high, const AlignedMolecule& molecule,
                                          const AlignedPart& part) {
  if (part.low() > low || part.high() < high) {
    return std::nullopt;
  }
  AlignedPair from = part.direction > 0 ? part.pairs.front() : part.pairs.back();
  AlignedPair to = part.direction > 0 ? part.pairs.back() : part.pairs.front();
  for (const AlignedPair& pair : part.pairs) {
    from = pair.at <= low && pair.at > from.at ? pair : from;
    to = pair.at >= high && pair.at < to.at ? pair : to;
  }
  return SvSignature{
      {{from.at, 1}, {to.at, 1}, std::abs(molecule.labels[to.label] - molecule.labels[from.label])},
      &molecule,
      from.label,
      to.label,
      part.mapq};
}

}  // namespace

std::optional<ConsensusJunction> inversion_around(const Junction& indel,
                                                  std::span<const AlignedMolecule> molecules,
                                                  const Genome& genome) {
  std::vector<std::pair<const AlignedMolecule*, const AlignedPart*>> carriers;
  for (const AlignedMolecule& molecule : molecules) {
    for (const AlignedPart& part : molecule.parts) {
      const auto own = signature_over(indel.from.at, indel.to.at, molecule, part);
      if (own && own->junction.offset() / indel.offset() > 0.5) {
        carriers.emplace_back(&molecule, &part);
      }
    }
  }
  // The second pass covers less, and so is more exact.
  ConsensusJunction consensus{indel.between(indel.from.at - params::inversion_search_reach,
                                            indel.to.at + params::inversion_search_reach),
                              {},
                              0,
                              1,
                              {}};
  for (int look = 0; look < 2; ++look) {
    std::vector<SvSignature> signatures;
    for (const auto& [molecule, part] : carriers) {
      if (const auto own = signature_over(consensus.junction.from.at, consensus.junction.to.at,
                                          *molecule, *part)) {
        signatures.push_back(*own);
      }
    }
    if (signatures.size() < params::min_spanning_molecules) {
      return std::nullopt;
    }
    consensus = consensus_of(signatures, genome);
    if (consensus.labels.size() < params::min_inverted_segment_labels ||
        consensus.junction.to.at <= consensus.junction.from.at) {
      return std::nullopt;
    }
  }
  const double error = std::sqrt(genome.rates().interval_variance(consensus.junction.distance));
  consensus.supporters.clear();
  return std::abs(consensus.junction.offset()) < error && inverted_segment_in(consensus, genome)
             ? std::optional(consensus)
             : std::nullopt;
}

}  // namespace rescaf::call
