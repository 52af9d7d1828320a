#include "call/threaded.hpp"

#include <algorithm>
#include <cmath>

#include "call/consensus.hpp"
#include "call/turned_copy.hpp"

namespace rescaf::call {
namespace {

/// Between the part's nearest ties outside two places.
std::optional<Sighting> sighting_over(double low, double high, const TiedMolecule& molecule,
                                      const TiedPart& part) {
  if (part.low() > low || part.high() < high) {
    return std::nullopt;
  }
  Tie from = part.direction > 0 ? part.ties.front() : part.ties.back();
  Tie to = part.direction > 0 ? part.ties.back() : part.ties.front();
  for (const Tie& tie : part.ties) {
    from = tie.at <= low && tie.at > from.at ? tie : from;
    to = tie.at >= high && tie.at < to.at ? tie : to;
  }
  return Sighting{
      {{from.at, 1}, {to.at, 1}, std::abs(molecule.labels[to.label] - molecule.labels[from.label])},
      &molecule,
      from.label,
      to.label,
      part.mapq};
}

}  // namespace

std::optional<Junction> inversion_round(const Leap& indel, std::span<const TiedMolecule> molecules,
                                        const Genome& genome) {
  std::vector<std::pair<const TiedMolecule*, const TiedPart*>> carriers;
  for (const TiedMolecule& molecule : molecules) {
    for (const TiedPart& part : molecule.parts) {
      const auto own = sighting_over(indel.from.at, indel.to.at, molecule, part);
      if (own && own->leap.offset() / indel.offset() > 0.5) {
        carriers.emplace_back(&molecule, &part);
      }
    }
  }
  // The second look is over less, and so is sharper.
  Junction junction{
      indel.between(indel.from.at - tuned::threaded_reach, indel.to.at + tuned::threaded_reach),
      {},
      0,
      1,
      {}};
  for (int look = 0; look < 2; ++look) {
    std::vector<Sighting> sightings;
    for (const auto& [molecule, part] : carriers) {
      if (const auto own =
              sighting_over(junction.leap.from.at, junction.leap.to.at, *molecule, *part)) {
        sightings.push_back(*own);
      }
    }
    if (sightings.size() < tuned::least_spanning) {
      return std::nullopt;
    }
    junction = consensus_of(sightings, genome);
    if (junction.labels.size() < tuned::least_turned_labels ||
        junction.leap.to.at <= junction.leap.from.at) {
      return std::nullopt;
    }
  }
  const double error = std::sqrt(genome.rates().interval_variance(junction.leap.distance));
  junction.specimens.resize(1);
  return std::abs(junction.leap.offset()) < error && turned_copy_in(junction, genome)
             ? std::optional(junction)
             : std::nullopt;
}

}  // namespace rescaf::call
