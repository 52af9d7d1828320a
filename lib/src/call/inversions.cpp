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
  // Chance pairs slide both breaks of a junction, but keep their sum.
  const double fold = (is_after ? opening : closing).sum() / 2;
  const auto moved_to = [](double at, Break own) {
    return Break{at, std::min(own.low, at), std::max(own.high, at)};
  };
  variant.start = moved_to(std::min(fold, wide.sum() - fold), wide.low);
  variant.end = moved_to(std::max(fold, wide.sum() - fold), wide.high);
  variant.size = variant.end.at - variant.start.at;
  variant.junction = *wide.junction;
  variant.doors = {entrance_of(*opening.junction, genome), exit_of(*closing.junction, genome)};
  variant.doors[is_after ? 0 : 1].is_counted = false;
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
  const bool is_after = opening.length() < closing.length();
  const double fold = (is_after ? opening : closing).sum() / 2;
  const Break& near = is_after ? closing.high : opening.low;
  const double misfit = std::max({near.low - fold, fold - near.high, 0.0});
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

/// Over both, with the sites between them moved by the first.
Junction over_both(const Junction& first, const Junction& second, const Genome& genome) {
  const double shift = (first.leap.offset() - second.leap.offset()) / 2;
  Junction both = first;
  both.leap.to = second.leap.to;
  both.leap.distance = both.leap.to.at - both.leap.from.at;
  both.sightings = 0;
  both.tolerance = tuned::least_size;
  const std::span sites = genome.sites_between(first.leap.to.at, second.leap.from.at);
  for_each_unresolved(sites, genome.resolution() / rescaf::tuned::surely_unresolved, [&](auto run) {
    both.labels.push_back(both.leap.from.distance_to((run.front() + run.back()) / 2) + shift);
  });
  for (const double label : second.labels) {
    both.labels.push_back(both.leap.distance - second.leap.distance + label);
  }
  std::ranges::sort(both.labels);
  return both;
}

}  // namespace

std::vector<Variant> inversions_between(std::span<const Variant> variants, const Genome& genome) {
  std::vector<const Junction*> indels;
  for (const Variant& variant : variants) {
    if (variant.is_short()) {
      indels.push_back(&variant.junction);
    }
  }
  std::ranges::stable_sort(indels, {}, [](const Junction* one) { return one->leap.from.at; });
  std::vector<Variant> inversions;
  for (auto first = indels.begin(); first != indels.end(); ++first) {
    const Leap& one = (*first)->leap;
    for (auto next = first + 1;
         next != indels.end() && (*next)->leap.to.at < one.from.at + tuned::longest_threaded;
         ++next) {
      const Leap& other = (*next)->leap;
      if (other.from.at >= one.to.at && one.offset() * other.offset() < 0 &&
          std::abs(one.offset() + other.offset()) <
              tuned::least_size + (tuned::rival_size_share * std::abs(one.offset()))) {
        if (auto own = describe_straight(over_both(**first, **next, genome), genome)) {
          inversions.push_back(std::move(*own));
        }
      }
    }
  }
  return inversions;
}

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
