#include "call/inversions.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "call/describe.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

/// A junction that changes direction within a contig, with its lower break and its higher.
struct Turn {
  Turn(const Junction& own, const Genome& genome) : junction(&own) {
    std::tie(low, high) = breaks_of(own, genome);
    if (low.at > high.at) {
      std::swap(low, high);
    }
  }

  [[nodiscard]] double length() const { return high.at - low.at; }
  [[nodiscard]] double sum() const { return high.at + low.at; }

  const Junction* junction;
  Break low;
  Break high;
};

Break both_of(Break one, Break other) {
  return {(one.at + other.at) / 2, std::min(one.low, other.low), std::max(one.high, other.high)};
}

/// `opening` leads from before the stretch into it, and `closing` out of it to what follows.
Variant as_inversion(const Turn& opening, const Turn& closing, const Genome& genome) {
  Variant variant;
  variant.kind = Kind::inversion;
  variant.start = both_of(opening.low, closing.low);
  variant.end = both_of(opening.high, closing.high);
  variant.size = variant.end.at - variant.start.at;
  variant.junction = *opening.junction;
  variant.doors = {entrance_of(*opening.junction, genome), exit_of(*closing.junction, genome)};
  return variant;
}

/// One of them folds back, where the copy meets its original.
Variant as_inverted_copy(const Turn& opening, const Turn& closing, const Genome& genome) {
  const bool is_after = opening.length() < closing.length();
  const Turn& wide = is_after ? closing : opening;
  Variant variant;
  variant.kind = Kind::duplication;
  variant.is_inverted = true;
  variant.start = wide.low;
  variant.end = wide.high;
  variant.size = wide.length();
  variant.junction = *wide.junction;
  variant.doors = {is_after ? exit_of(variant.junction, genome)
                            : entrance_of(variant.junction, genome)};
  return variant;
}

struct TurnPair {
  double misfit;
  std::size_t opening;
  std::size_t closing;
  bool is_copy;
};

std::optional<TurnPair> pair_of(std::span<const Turn> turns, std::size_t first,
                                std::size_t second) {
  const Turn& opening = turns[first];
  const Turn& closing = turns[second];
  const auto [shorter, longer] = std::minmax({opening.length(), closing.length()});
  const double reach = std::min(tuned::same_break, tuned::same_break_share * longer);
  // Between inverted repeats the breaks slide, but their centre stays.
  if (const double misfit = std::abs(opening.sum() - closing.sum());
      misfit < reach && shorter > tuned::same_break_share * longer) {
    return TurnPair{misfit + longer - shorter, first, second, false};
  }
  const double misfit = opening.length() < closing.length()
                            ? std::abs((opening.sum() / 2) - closing.high.at)
                            : std::abs((closing.sum() / 2) - opening.low.at);
  return misfit < reach && shorter < std::max(reach, tuned::same_break_share * longer)
             ? std::optional(TurnPair{misfit + shorter, first, second, true})
             : std::nullopt;
}

/// The junction at the other end, if the stretch is just turned round.
std::optional<Variant> supposed_inversion(const Turn& turn, const Genome& genome) {
  const Leap& own = turn.junction->leap;
  const auto beyond = [&](Heading end) { return end.after(genome.interval_ahead(end)); };
  Junction other{
      {{beyond(own.from), -own.from.direction}, {beyond(own.to.turned()), -own.to.direction}, 0},
      {},
      0,
      1,
      {}};
  other.leap.distance = -own.offset() - other.leap.offset();
  if (other.leap.distance <= 0 || turn.length() < tuned::same_break ||
      turn.length() > tuned::longest_lone_inversion) {
    return std::nullopt;
  }
  const Turn supposed(other, genome);
  Variant variant = own.from.direction > 0 ? as_inversion(turn, supposed, genome)
                                           : as_inversion(supposed, turn, genome);
  variant.junction = *turn.junction;
  variant.needs_all_doors = true;
  return variant;
}

}  // namespace

std::vector<Variant> describe_turning(std::span<const Junction> junctions, const Genome& genome) {
  std::vector<Variant> variants;
  std::vector<std::vector<Turn>> by_contig(genome.contigs().size());
  for (const Junction& junction : junctions) {
    const std::uint32_t contig = genome.contig_at(junction.leap.from.at);
    if (contig == genome.contig_at(junction.leap.to.at)) {
      by_contig[contig].emplace_back(junction, genome);
    } else {
      variants.push_back(as_breakend(junction, genome));
    }
  }
  for (const std::vector<Turn>& turns : by_contig) {
    std::vector<TurnPair> pairs;
    for (std::size_t i = 0; i < turns.size(); ++i) {
      for (std::size_t j = 0; j < turns.size() && turns[i].junction->leap.from.direction > 0; ++j) {
        if (const auto pair =
                turns[j].junction->leap.from.direction < 0 ? pair_of(turns, i, j) : std::nullopt) {
          pairs.push_back(*pair);
        }
      }
    }
    std::ranges::stable_sort(pairs, {}, &TurnPair::misfit);
    std::vector<bool> is_paired(turns.size());
    for (const auto& [misfit, opening, closing, is_copy] : pairs) {
      if (!is_paired[opening] && !is_paired[closing]) {
        is_paired[opening] = is_paired[closing] = true;
        variants.push_back(
            (is_copy ? as_inverted_copy : as_inversion)(turns[opening], turns[closing], genome));
      }
    }
    for (std::size_t i = 0; i < turns.size(); ++i) {
      if (is_paired[i]) {
        continue;
      }
      variants.push_back(as_breakend(*turns[i].junction, genome));
      if (std::optional<Variant> inversion = supposed_inversion(turns[i], genome)) {
        variants.push_back(std::move(*inversion));
      }
    }
  }
  return variants;
}

}  // namespace rescaf::call
