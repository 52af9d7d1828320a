#include "repeats/measure/measure_molecules.hpp"

#include <algorithm>
#include <deque>

#include "repeats/measure/lone_site.hpp"
#include "repeats/measure/parameters.hpp"
#include "repeats/measure/unknown_flank.hpp"

namespace rescaf::repeats {
namespace {

/// A molecule at a locus, with a crossing and a measurement for each of its anchors.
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
  std::vector<MeasuredCrossing> measured;
};

/// The best of a molecule's measurements from its two sides.
std::optional<Measurement> measurement_of(const AnchoredMolecule& molecule,
                                          std::array<bool, 2> counts_turning) {
  const Anchoring& anchoring = molecule.anchoring;
  if (!molecule.measured.empty()) {
    const auto rank = [](const MeasuredCrossing& crossing) {
      const Measurement& own = crossing.result.measurement;
      const bool spans = own.evidence == Evidence::spans;
      return std::tuple(crossing.is_by_lone_site, spans, spans && own.has_inner_sites,
                        spans ? 0 : own.change);
    };
    Measurement best = std::ranges::max_element(molecule.measured, {}, rank)->result.measurement;
    best.anchors =
        best.evidence == Evidence::spans ? static_cast<int>(anchoring.anchors.size()) : 1;
    return best;
  }
  const bool turns_off = (anchoring.turns_off[0] && counts_turning[0]) ||
                         (anchoring.turns_off[1] && counts_turning[1]);
  if (!anchoring.may_be_copy && !turns_off) {
    return std::nullopt;
  }
  Measurement unmeasured;
  unmeasured.molecule = *molecule.name;
  // It has passed where both flanks would be, like a molecule that spans the array.
  unmeasured.anchors = 2;
  unmeasured.evidence = turns_off ? Evidence::no_flank : Evidence::near_copy;
  return unmeasured;
}

/// For each side, whether the molecules that turn off there tell of a rearranged allele.
std::array<bool, 2> sides_where_turning_counts(const std::deque<AnchoredMolecule>& molecules) {
  std::array<double, 2> reaching{};
  std::array<double, 2> turning{};
  for (const AnchoredMolecule& molecule : molecules) {
    for (const std::size_t side : {0U, 1U}) {
      const Anchoring& own = molecule.anchoring;
      reaching.at(side) +=
          static_cast<double>(std::ranges::count(own.anchors, side, &FlankAnchor::side));
      turning.at(side) += own.turns_off.at(side) ? 1 : 0;
    }
  }
  const auto is_reached = [&](std::size_t side) {
    return reaching.at(side) >= params::min_reaching_fraction * turning.at(side);
  };
  return {is_reached(0) || !is_reached(1), is_reached(1) || !is_reached(0)};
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
  if (layout.sides.at(layout.outer_side).is_at_contig_end && layout.has_long_unit) {
    if (std::optional<Flank> unknown = learn_unknown_flank(outwards, outer, genome)) {
      measured.unknown_flank = outer.size();
      outer.push_back(std::move(*unknown));
    }
  }
  std::ranges::transform(outer, std::back_inserter(measured.flank_names), &Flank::name);
  std::vector<MeasuredCrossing*> all;
  for (AnchoredMolecule& molecule : anchored) {
    for (const Crossing& crossing : molecule.crossings) {
      molecule.measured.push_back({&crossing, crossing.measure(flanks.at(1 - crossing.side()))});
    }
    std::ranges::for_each(molecule.measured, [&](MeasuredCrossing& own) { all.push_back(&own); });
  }
  for (const std::size_t side : {0U, 1U}) {
    if (layout.is_unlabelled && flanks.at(1 - side).size() == 1) {
      measure_to_lone_sites(all, side, layout, genome);
    }
  }
  const std::array counts_turning = sides_where_turning_counts(anchored);
  for (const AnchoredMolecule& molecule : anchored) {
    if (std::optional<Measurement> own = measurement_of(molecule, counts_turning)) {
      own->flank_name = own->flank ? measured.flank_names.at(*own->flank) : "";
      measured.molecules.push_back(std::move(*own));
    }
  }
  return measured;
}

}  // namespace rescaf::repeats
