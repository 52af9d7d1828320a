#include "repeats/measure/measure_molecules.hpp"

#include <algorithm>
#include <deque>

#include "repeats/measure/unknown_flank.hpp"

namespace rescaf::repeats {
namespace {

/// A molecule at a locus, with a crossing for each of its anchors.
struct AnchoredMolecule {
  AnchoredMolecule(std::span<const AlignedMolecule> turns, const LocusLayout& layout,
                   const call::Genome& genome)
      : name(&turns.front().name), anchoring(find_anchors(turns, layout, genome)) {
    std::ranges::sort(anchoring.anchors, {},
                      [&](const FlankAnchor& anchor) { return anchor.side == layout.outer_side; });
    for (const FlankAnchor& anchor : anchoring.anchors) {
      crossings.emplace_back(anchor, layout, genome);
    }
  }

  const std::string* name;
  Anchoring anchoring;
  std::vector<Crossing> crossings;
};

std::optional<Measurement> measurement_of(const AnchoredMolecule& molecule,
                                          const std::array<std::vector<Flank>, 2>& flanks) {
  const Anchoring& anchoring = molecule.anchoring;
  std::optional<Measurement> best;
  for (std::size_t i = 0; i < molecule.crossings.size(); ++i) {
    Measurement own = molecule.crossings[i].measure(flanks.at(1 - anchoring.anchors[i].side));
    if (own.evidence == Evidence::spans) {
      own.anchors = static_cast<int>(anchoring.anchors.size());
      return own;
    }
    if (!best || own.change > best->change) {
      best = std::move(own);
    }
  }
  if (!best && (anchoring.may_be_copy || anchoring.turns_off)) {
    best.emplace().molecule = *molecule.name;
    best->evidence = anchoring.turns_off ? Evidence::no_flank : Evidence::near_copy;
  }
  return best;
}

}  // namespace

MeasuredLocus measure_molecules(std::span<const AlignedMolecule> molecules,
                                const LocusLayout& layout, const call::Genome& genome) {
  std::deque<AnchoredMolecule> anchored;
  std::vector<const Crossing*> outwards;
  while (!molecules.empty()) {
    const auto end =
        std::ranges::upper_bound(molecules, molecules.front().number, {}, &AlignedMolecule::number);
    const AnchoredMolecule& own =
        anchored.emplace_back(std::span(molecules.begin(), end), layout, genome);
    if (!own.crossings.empty() && own.anchoring.anchors.front().side != layout.outer_side) {
      outwards.push_back(&own.crossings.front());
    }
    molecules = {end, molecules.end()};
  }

  MeasuredLocus measured;
  std::array flanks{layout.sides[0].flanks, layout.sides[1].flanks};
  std::vector<Flank>& outer = flanks.at(layout.outer_side);
  if (layout.sides.at(layout.outer_side).is_at_contig_end) {
    if (std::optional<Flank> unknown = learn_unknown_flank(outwards, outer, genome)) {
      measured.unknown_flank = outer.size();
      outer.push_back(std::move(*unknown));
    }
  }
  std::ranges::transform(outer, std::back_inserter(measured.flank_names), &Flank::name);
  for (const AnchoredMolecule& molecule : anchored) {
    if (std::optional<Measurement> own = measurement_of(molecule, flanks)) {
      own->flank_name = own->flank ? measured.flank_names.at(*own->flank) : "";
      measured.molecules.push_back(std::move(*own));
    }
  }
  return measured;
}

}  // namespace rescaf::repeats
