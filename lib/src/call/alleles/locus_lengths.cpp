#include "call/alleles/locus_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/alleles/parameters.hpp"
#include "call/alleles/stretch_outside.hpp"
#include "call/genotype/flanks.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// A part's last pair before a boundary, and how well the pairs up to it follow the reference.
struct Flank {
  const AlignedPart* part;
  AlignedPair last;
  double score = 0;
};

std::optional<Flank> flank_before(DirectedPosition boundary, const AlignedPart& part,
                                  const AlignedMolecule& molecule, const Genome& genome) {
  const bool is_forward = part.direction == boundary.direction;
  const auto pair_at = [&](std::size_t i) {
    return part.pairs[is_forward ? i : part.pairs.size() - 1 - i];
  };
  const auto before = static_cast<std::size_t>(std::ranges::count_if(
      part.pairs, [&](const AlignedPair& pair) { return boundary.distance_to(pair.at) < 1; }));
  if (before == 0 || boundary.distance_to(pair_at(before - 1).at) < -params::max_anchor_distance) {
    return std::nullopt;
  }
  Flank flank{&part, pair_at(before - 1)};
  double score = 0;
  for (std::size_t i = before - 1;
       i > 0 && flank.score < params::long_flank_score && score > -params::max_flank_deficit; --i) {
    score += score_of_step(molecule, pair_at(is_forward ? i - 1 : i),
                           pair_at(is_forward ? i : i - 1), genome);
    flank.score = std::max(flank.score, score);
  }
  return flank.score >= params::min_locus_flank_score ? std::optional(flank) : std::nullopt;
}

/// The molecule between its two best flanks, as yet without its difference.
std::optional<SpanningMolecule> span_over(double low, double high, const AlignedMolecule& molecule,
                                          const Genome& genome) {
  const auto best_flank = [&](DirectedPosition boundary) {
    std::optional<Flank> best;
    for (const AlignedPart& part : molecule.parts) {
      const auto own = flank_before(boundary, part, molecule, genome);
      best = own && (!best || own->score > best->score) ? own : best;
    }
    return best;
  };
  const auto left = best_flank({low, 1});
  const auto right = left ? best_flank({high, -1}) : std::nullopt;
  if (!left || !right || left->part->direction != right->part->direction) {
    return std::nullopt;
  }
  const double distance = left->part->direction *
                          (molecule.labels[right->last.label] - molecule.labels[left->last.label]);
  if (distance <= 0) {
    return std::nullopt;
  }
  return SpanningMolecule{{{{left->last.at, 1}, {right->last.at, 1}, distance},
                           &molecule,
                           left->last.label,
                           right->last.label,
                           std::min(left->part->mapq, right->part->mapq)},
                          {},
                          {left->score, right->score}};
}

LengthDifference difference_over(const SvSignature& span, const Genome& genome) {
  const AlignedMolecule& molecule = *span.molecule;
  const ErrorRates& rates = genome.rates();
  const auto [first, last] = std::minmax(span.from_label, span.to_label);
  const ResidualStretch stretch = stretch_outside(molecule, first, last, genome);
  const Junction& junction = span.junction;
  double variance = rates.interval_variance(0) + (squared(junction.distance) * stretch.variance);
  for (std::size_t label = first; label < last; ++label) {
    variance += rates.drift_variance(molecule.labels[label + 1] - molecule.labels[label]);
  }
  return {(junction.distance / stretch.factor) - (junction.to.at - junction.from.at), variance};
}

}  // namespace

std::vector<SpanningMolecule> measure_locus(double low, double high,
                                            std::span<const AlignedMolecule> molecules,
                                            const Genome& genome) {
  const auto reaches_locus = [&](const AlignedPart& part) {
    return part.low() < low && part.high() > low - params::max_anchor_distance;
  };
  std::vector<SpanningMolecule> spanning;
  for (const AlignedMolecule& molecule : molecules) {
    if (auto own = std::ranges::any_of(molecule.parts, reaches_locus)
                       ? span_over(low, high, molecule, genome)
                       : std::nullopt) {
      own->difference = difference_over(own->span, genome);
      spanning.push_back(*own);
    }
  }
  return spanning;
}

}  // namespace rescaf::call
