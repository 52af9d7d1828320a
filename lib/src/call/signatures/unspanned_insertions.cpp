#include "call/signatures/unspanned_insertions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numbers>
#include <optional>

#include "call/signatures/collinear_blocks.hpp"
#include "call/signatures/parameters.hpp"
#include "place/placement_engine.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {
namespace {

/// The labels of a molecule beyond the last site at which it follows the reference.
struct UnalignedEnd {
  const AlignedMolecule* molecule;
  DirectedPosition exit;       ///< That site, and the direction in which the molecule leaves it.
  std::vector<double> labels;  ///< Their distances from the label on that site, which comes first.
  int mapq;
};

/// `step` is 1 for the labels after the pair, and -1 for those before it.
UnalignedEnd end_beyond(const AlignedMolecule& molecule, const AlignedPart& part, AlignedPair pair,
                        int step) {
  UnalignedEnd end{&molecule, {pair.at, step * part.direction}, {}, part.mapq};
  for (const double label : molecule.labels) {
    if (const double distance = step * (label - molecule.labels[pair.label]); distance >= 0) {
      end.labels.push_back(distance);
    }
  }
  std::ranges::sort(end.labels);
  return end;
}

/// They are sorted by their exits.
std::vector<UnalignedEnd> unaligned_ends(std::span<const AlignedMolecule> molecules,
                                         const Genome& genome) {
  std::vector<UnalignedEnd> ends;
  for (const AlignedMolecule& molecule : molecules) {
    const std::size_t before = molecule.parts.front().pairs.front().label;
    const std::size_t after = molecule.labels.size() - 1 - molecule.parts.back().pairs.back().label;
    if (std::max(before, after) < params::min_unaligned_labels) {
      continue;
    }
    const std::vector<CollinearBlock> blocks = collinear_blocks(molecule, genome);
    if (!blocks.empty() && before >= params::min_unaligned_labels) {
      ends.push_back(end_beyond(molecule, *blocks.front().part, blocks.front().first, -1));
    }
    if (!blocks.empty() && after >= params::min_unaligned_labels) {
      ends.push_back(end_beyond(molecule, *blocks.back().part, blocks.back().last, 1));
    }
  }
  std::erase_if(ends, [](const UnalignedEnd& end) { return end.mapq < confident_mapq; });
  std::ranges::stable_sort(ends, {}, [](const UnalignedEnd& end) { return end.exit.at; });
  return ends;
}

/// Two molecules differ by the errors of both.
KnownErrors errors_between_molecules(const Genome& genome) {
  ErrorModel model = genome.rates().model;
  model.false_rate += model.miss_rate * false_rate_bases / genome.spacing();
  model.miss_rate += (1 - model.miss_rate) * genome.rates().false_density * genome.spacing();
  model.miss_rate = std::min(model.miss_rate, 0.5);
  model.scale = 1;
  for (double* const error :
       {&model.label_error, &model.sizing_error, &model.relative_error, &model.stretch_sd}) {
    *error *= std::numbers::sqrt2;
  }
  return all_known(model);
}

/// Two ends that overlap, merged into one.
struct MergedEnds {
  std::vector<double> labels;  ///< From one exit to the other.
  bool is_repeat;              ///< They also overlap in another way.
};

/// Merges two ends if the tip of each lies within the other. `on_left` has the labels of `left` as
/// its reference.
std::optional<MergedEnds> merged_ends(const UnalignedEnd& left, const PlacementEngine& on_left,
                                      const UnalignedEnd& right) {
  std::vector<double> own(right.labels.rbegin(), right.labels.rend());
  std::ranges::for_each(own, [&](double& label) { label = right.labels.back() - label; });
  const std::vector<Placement> parts =
      on_left.place({own, own.back()}, Seeding::thorough, params::max_other_overlaps);
  const auto is_overlap = [&](const Placement& part) {
    return part.strand == '+' && part.labels.front().label <= params::max_unpaired_tip_labels &&
           left.labels.size() - 1 - part.labels.back().first_site <=
               params::max_unpaired_tip_labels;
  };
  if (parts.empty() || !is_overlap(parts[0]) || parts[0].mapq < confident_mapq) {
    return std::nullopt;
  }
  const PlacedLabel& last = parts[0].labels.back();
  MergedEnds both{left.labels, std::ranges::count_if(parts, is_overlap) > 1};
  both.labels.resize(last.first_site + 1);
  for (const double label : std::span(own).subspan(last.label + 1)) {
    both.labels.push_back(left.labels[last.first_site] + label - own[last.label]);
  }
  return both;
}

/// Each end is used once, so that the signatures are independent.
std::vector<SvSignature> signatures_of(std::span<const UnalignedEnd* const> lefts,
                                       std::vector<const UnalignedEnd*> rights,
                                       const Genome& genome, std::deque<AlignedMolecule>& merged) {
  const KnownErrors errors = errors_between_molecules(genome);
  std::vector<SvSignature> signatures;
  std::size_t without_overlap = 0;
  for (const UnalignedEnd* const left : lefts) {
    std::vector<Position> sites(left->labels.size());
    std::ranges::transform(left->labels, sites.begin(), [](double at) { return std::llround(at); });
    const std::array reference{ReferenceMap{sites, sites.back() + 1}};
    const PlacementEngine on_left(reference, {}, errors, one_by_one);
    // The shortest that overlaps is taken, since shorter left ends need the longer right ones.
    std::optional<MergedEnds> both;
    auto partner = rights.end();
    for (auto right = rights.begin(); right != rights.end(); ++right) {
      if (std::optional<MergedEnds> own = merged_ends(*left, on_left, **right)) {
        // An array may have any number of units between those that the two ends show.
        if (own->is_repeat) {
          return {};
        }
        both = std::move(own);
        partner = right;
      }
    }
    without_overlap = both ? 0 : without_overlap + 1;
    if (without_overlap == params::max_ends_without_overlap) {
      break;
    }
    if (both) {
      AlignedMolecule& molecule = merged.emplace_back(*left->molecule);
      molecule.labels = std::move(both->labels);
      signatures.push_back({{left->exit, (*partner)->exit.reversed(), molecule.labels.back()},
                            &molecule,
                            0,
                            static_cast<std::uint32_t>(molecule.labels.size() - 1),
                            std::min(left->mapq, (*partner)->mapq)});
      rights.erase(partner);
    }
  }
  return signatures;
}

/// The longest of the ends that leave in one direction, with the longest first.
std::vector<const UnalignedEnd*> longest_ends(std::span<const UnalignedEnd> ends, int direction) {
  std::vector<const UnalignedEnd*> own;
  for (const UnalignedEnd& end : ends) {
    if (end.exit.direction == direction) {
      own.push_back(&end);
    }
  }
  std::ranges::stable_sort(own, std::greater{},
                           [](const UnalignedEnd* end) { return end->labels.back(); });
  own.resize(std::min(own.size(), params::max_merged_ends));
  return own;
}

/// The number of signatures that lead far away from the stretch in which these ends leave.
std::size_t far_signatures_among(std::span<const UnalignedEnd> ends,
                                 std::span<const SvSignature> signatures) {
  const auto is_within = [&](const DirectedPosition& side) {
    return ends.front().exit.at <= side.at && side.at <= ends.back().exit.at;
  };
  return static_cast<std::size_t>(std::ranges::count_if(signatures, [&](const SvSignature& one) {
    const Junction& junction = one.junction;
    return (is_within(junction.from) || is_within(junction.to)) &&
           (!junction.is_same_strand() ||
            std::abs(junction.offset()) > params::unaligned_end_window);
  }));
}

}  // namespace

void add_unspanned_insertions(std::span<const AlignedMolecule> molecules, const Genome& genome,
                              double depth, std::deque<AlignedMolecule>& merged,
                              std::vector<SvSignature>& out) {
  const std::vector<UnalignedEnd> ends = unaligned_ends(molecules, genome);
  const auto position = [](const UnalignedEnd& end) { return end.exit.at; };
  const double least =
      std::max(params::min_unaligned_ends, params::min_unaligned_end_fraction * depth);
  const auto are_enough = [&](std::span<const UnalignedEnd> near, int direction) {
    return static_cast<double>(std::ranges::count(near, direction, [](const UnalignedEnd& end) {
             return end.exit.direction;
           })) >= least;
  };
  const auto within = [&](auto first, double length) {
    return std::span(
        first, std::ranges::upper_bound(first, ends.end(), first->exit.at + length, {}, position));
  };
  for (auto first = ends.begin(); first != ends.end();) {
    if (const auto near = within(first, params::unaligned_end_window);
        !are_enough(near, 1) || !are_enough(near, -1)) {
      ++first;
      continue;
    }
    // The window may have only just reached the second side, so it is widened.
    const auto all = within(first, 2 * params::unaligned_end_window);
    const std::vector<const UnalignedEnd*> lefts = longest_ends(all, 1);
    const std::vector<const UnalignedEnd*> rights = longest_ends(all, -1);
    // Merging is slow, and adds nothing where as many molecules already show where the ends lead.
    if (far_signatures_among(all, out) < std::min(lefts.size(), rights.size())) {
      std::ranges::copy(signatures_of(lefts, rights, genome, merged), std::back_inserter(out));
    }
    first += std::ssize(all);
  }
}

}  // namespace rescaf::call
