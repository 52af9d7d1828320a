#include "call/evidence/example_molecule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// Where the breakpoint lies on the molecule, judging by the part's last pair before it.
std::optional<DirectedPosition> breakpoint_on(const AlignedMolecule& molecule,
                                              const AlignedPart& part,
                                              DirectedPosition breakpoint) {
  std::optional<DirectedPosition> found;
  double nearest = -params::max_anchor_distance;
  for (const AlignedPair& pair : part.pairs) {
    if (const double distance = breakpoint.distance_to(pair.at);
        distance < 1 && distance >= nearest) {
      const DirectedPosition label{molecule.labels[pair.label],
                                   part.direction * breakpoint.direction};
      found = {label.after(-distance), label.direction};
      nearest = distance;
    }
  }
  return found;
}

/// The distance from a position on the molecule to its nearest paired label.
double distance_to_pair(const AlignedMolecule& molecule, double at) {
  double nearest = std::numeric_limits<double>::max();
  for (const AlignedPart& part : molecule.parts) {
    for (const AlignedPair& pair : part.pairs) {
      nearest = std::min(nearest, std::abs(molecule.labels[pair.label] - at));
    }
  }
  return nearest;
}

/// Whether an alignment of the molecule begins beyond the breakpoint, at one of the variant's ends,
/// and does not just go on along the reference.
bool is_split_at(const AlignedMolecule& molecule, DirectedPosition on_molecule,
                 DirectedPosition on_axis, const Variant& variant) {
  return std::ranges::any_of(molecule.parts, [&](const AlignedPart& part) {
    const AlignedPair& first = on_molecule.direction > 0 ? part.pairs.front() : part.pairs.back();
    const double beyond = on_molecule.distance_to(molecule.labels[first.label]);
    const bool goes_on =
        part.direction == on_molecule.direction * on_axis.direction &&
        std::abs(on_axis.distance_to(first.at) - beyond) < params::same_junction_reach;
    return beyond > -params::same_junction_reach && !goes_on &&
           std::min(std::abs(first.at - variant.start.at), std::abs(first.at - variant.end.at)) <
               params::max_anchor_distance;
  });
}

}  // namespace

// A molecule may pass a duplicated breakpoint twice. The score cannot say exactly where the
// breakpoint is, because it may come from a merged variant.
std::optional<DirectedPosition> scored_breakpoint(const AlignedMolecule& molecule,
                                                  const AlleleScore& allele_score,
                                                  const Breakpoint& breakpoint) {
  const auto error_of = [&](DirectedPosition own) {
    return std::abs(own.after(breakpoint.changed / 2) - allele_score.at);
  };
  std::optional<DirectedPosition> best;
  for (const AlignedPart& part : molecule.parts) {
    if (const auto own = breakpoint_on(molecule, part, breakpoint.anchor);
        own && (!best || error_of(*own) < error_of(*best))) {
      best = own;
    }
  }
  return best;
}

void choose_example(Variant& variant, std::size_t breakpoint,
                    std::span<const AlignedMolecule> molecules) {
  const Breakpoint& own = variant.breakpoints[breakpoint];
  std::optional<std::tuple<bool, bool, double>> best;
  for (const AlleleScore& score : variant.allele_scores) {
    if (score.log_odds <= 0) {
      continue;
    }
    for (const AlignedMolecule& molecule :
         std::ranges::equal_range(molecules, score.molecule, {}, &AlignedMolecule::number)) {
      const auto anchor = scored_breakpoint(molecule, score, own);
      if (!anchor) {
        continue;
      }
      const std::tuple rank(
          score.breakpoint == breakpoint,
          !variant.has_flanks() && is_split_at(molecule, *anchor, own.anchor, variant),
          -distance_to_pair(molecule, anchor->at) -
              distance_to_pair(molecule, anchor->after(own.changed)));
      if (!best || rank > *best) {
        best = rank;
        variant.examples.at(breakpoint) = {
            molecule.number,
            molecule.name,
            {molecule.as_given(anchor->at),
             molecule.is_mirrored ? -anchor->direction : anchor->direction},
            molecule.stretch};
      }
    }
  }
}

}  // namespace rescaf::call
