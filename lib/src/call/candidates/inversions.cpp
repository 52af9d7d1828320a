#include "call/candidates/inversions.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "call/candidates/classify.hpp"
#include "call/candidates/parameters.hpp"
#include "call/parameters.hpp"
#include "maps/parameters.hpp"

namespace rescaf::call {
namespace {

/// A junction that changes the strand within a contig, with its lower and its upper breakpoint.
struct StrandSwitch {
  StrandSwitch(const ConsensusJunction& own, const Genome& genome) : consensus(&own) {
    std::tie(low, high) = breakpoint_intervals(own, genome);
    if (low.at > high.at) {
      std::swap(low, high);
    }
  }

  [[nodiscard]] double length() const { return high.at - low.at; }
  [[nodiscard]] double sum() const { return high.at + low.at; }

  const ConsensusJunction* consensus;
  BreakpointInterval low;
  BreakpointInterval high;
};

BreakpointInterval both_of(BreakpointInterval one, BreakpointInterval other) {
  return {(one.at + other.at) / 2, std::min(one.low, other.low), std::max(one.high, other.high)};
}

/// `opening` leads from the left flank into the inverted segment, and `closing` from there into the
/// right flank.
Variant as_inversion(const StrandSwitch& opening, const StrandSwitch& closing,
                     const Genome& genome) {
  Variant variant;
  variant.type = SvType::inversion;
  variant.start = both_of(opening.low, closing.low);
  variant.end = both_of(opening.high, closing.high);
  variant.size = variant.end.at - variant.start.at;
  variant.consensus = *opening.consensus;
  variant.breakpoints = {left_breakpoint(*opening.consensus, genome),
                         right_breakpoint(*closing.consensus, genome)};
  return variant;
}

/// In an inverted duplication one junction is a foldback, where the copy meets its original.
Variant as_inverted_copy(const StrandSwitch& opening, const StrandSwitch& closing,
                         const Genome& genome) {
  const bool is_after = opening.length() < closing.length();
  const StrandSwitch& wide = is_after ? closing : opening;
  Variant variant;
  variant.type = SvType::duplication;
  variant.is_inverted = true;
  variant.is_copy_after = is_after;
  variant.foldback = *(is_after ? opening : closing).consensus;
  // Chance pairs move both breakpoints of such a junction, but keep their sum.
  const double fold = (is_after ? opening : closing).sum() / 2;
  const auto moved_to = [](double at, BreakpointInterval own) {
    return BreakpointInterval{at, std::min(own.low, at), std::max(own.high, at)};
  };
  variant.start = moved_to(std::min(fold, wide.sum() - fold), wide.low);
  variant.end = moved_to(std::max(fold, wide.sum() - fold), wide.high);
  variant.size = variant.end.at - variant.start.at;
  variant.consensus = *wide.consensus;
  variant.breakpoints = {left_breakpoint(*opening.consensus, genome),
                         right_breakpoint(*closing.consensus, genome)};
  variant.breakpoints[is_after ? 0 : 1].is_counted = false;
  return variant;
}

struct SwitchPair {
  double misfit;
  std::size_t opening;
  std::size_t closing;
  bool is_copy;
};

std::optional<SwitchPair> pair_of(std::span<const StrandSwitch> switches, std::size_t first,
                                  std::size_t second) {
  const StrandSwitch& opening = switches[first];
  const StrandSwitch& closing = switches[second];
  const auto [shorter, longer] = std::minmax({opening.length(), closing.length()});
  const double reach =
      std::min(params::same_breakpoint_distance, params::same_breakpoint_fraction * longer);
  // Between inverted repeats the breakpoints can move, but their centre stays.
  if (const double misfit = std::abs(opening.sum() - closing.sum());
      misfit < reach && shorter > params::same_breakpoint_fraction * longer) {
    return SwitchPair{misfit + longer - shorter, first, second, false};
  }
  const bool is_after = opening.length() < closing.length();
  const double fold = (is_after ? opening : closing).sum() / 2;
  const BreakpointInterval& near = is_after ? closing.high : opening.low;
  const double misfit = std::max({near.low - fold, fold - near.high, 0.0});
  return misfit < reach && shorter < std::max(reach, params::same_breakpoint_fraction * longer)
             ? std::optional(SwitchPair{misfit + shorter, first, second, true})
             : std::nullopt;
}

/// Proposes an inversion from one junction, by inferring the junction at its other end.
std::optional<Variant> inferred_inversion(const StrandSwitch& strand_switch, const Genome& genome) {
  const Junction& own = strand_switch.consensus->junction;
  const auto beyond = [&](DirectedPosition end) { return end.after(genome.interval_ahead(end)); };
  ConsensusJunction other{
      {{beyond(own.from), -own.from.direction}, {beyond(own.to.reversed()), -own.to.direction}, 0},
      {},
      0,
      1,
      {}};
  other.junction.distance = -own.offset() - other.junction.offset();
  if (other.junction.distance <= 0 || strand_switch.length() < params::same_breakpoint_distance ||
      strand_switch.length() > params::max_lone_inversion) {
    return std::nullopt;
  }
  const StrandSwitch inferred(other, genome);
  Variant variant = own.from.direction > 0 ? as_inversion(strand_switch, inferred, genome)
                                           : as_inversion(inferred, strand_switch, genome);
  variant.consensus = *strand_switch.consensus;
  variant.has_inferred_breakpoint = true;
  return variant;
}

/// One junction over two indels, with the sites between them shifted by the first.
ConsensusJunction over_both(const ConsensusJunction& first, const ConsensusJunction& second,
                            const Genome& genome) {
  const double shift = (first.junction.offset() - second.junction.offset()) / 2;
  ConsensusJunction both = first;
  both.junction.to = second.junction.to;
  both.junction.distance = both.junction.to.at - both.junction.from.at;
  both.signatures = 0;
  both.tolerance = params::min_size;
  const std::span sites = genome.sites_between(first.junction.to.at, second.junction.from.at);
  for_each_unresolved(
      sites, genome.resolution() / rescaf::params::unresolved_fraction, [&](auto run) {
        both.labels.push_back(both.junction.from.distance_to((run.front() + run.back()) / 2) +
                              shift);
      });
  for (const double label : second.labels) {
    both.labels.push_back(both.junction.distance - second.junction.distance + label);
  }
  std::ranges::sort(both.labels);
  return both;
}

}  // namespace

std::vector<Variant> inversions_between(std::span<const Variant> variants, const Genome& genome) {
  std::vector<const ConsensusJunction*> indels;
  for (const Variant& variant : variants) {
    if (variant.is_short()) {
      indels.push_back(&variant.consensus);
    }
  }
  std::ranges::stable_sort(indels, {},
                           [](const ConsensusJunction* one) { return one->junction.from.at; });
  std::vector<Variant> inversions;
  for (auto first = indels.begin(); first != indels.end(); ++first) {
    const Junction& one = (*first)->junction;
    for (auto next = first + 1;
         next != indels.end() &&
         (*next)->junction.to.at < one.from.at + params::max_hidden_inversion;
         ++next) {
      const Junction& other = (*next)->junction;
      if (other.from.at >= one.to.at && one.offset() * other.offset() < 0 &&
          std::abs(one.offset() + other.offset()) <
              params::min_size + (params::similar_size_fraction * std::abs(one.offset()))) {
        inversions.push_back(classify_same_strand(over_both(**first, **next, genome), genome));
      }
    }
  }
  return inversions;
}

std::vector<Variant> classify_strand_switches(std::span<const ConsensusJunction> junctions,
                                              const Genome& genome) {
  std::vector<Variant> variants;
  std::vector<std::vector<StrandSwitch>> by_contig(genome.contigs().size());
  for (const ConsensusJunction& consensus : junctions) {
    const std::uint32_t contig = genome.contig_at(consensus.junction.from.at);
    if (contig == genome.contig_at(consensus.junction.to.at)) {
      by_contig[contig].emplace_back(consensus, genome);
    } else {
      variants.push_back(as_breakend(consensus, genome));
    }
  }
  for (const std::vector<StrandSwitch>& switches : by_contig) {
    std::vector<SwitchPair> pairs;
    for (std::size_t i = 0; i < switches.size(); ++i) {
      for (std::size_t j = 0;
           j < switches.size() && switches[i].consensus->junction.from.direction > 0; ++j) {
        if (const auto pair = switches[j].consensus->junction.from.direction < 0
                                  ? pair_of(switches, i, j)
                                  : std::nullopt) {
          pairs.push_back(*pair);
        }
      }
    }
    std::ranges::stable_sort(pairs, {}, &SwitchPair::misfit);
    std::vector<bool> is_paired(switches.size());
    for (const auto& [misfit, opening, closing, is_copy] : pairs) {
      if (!is_paired[opening] && !is_paired[closing]) {
        is_paired[opening] = is_paired[closing] = true;
        variants.push_back((is_copy ? as_inverted_copy : as_inversion)(switches[opening],
                                                                       switches[closing], genome));
      }
    }
    for (std::size_t i = 0; i < switches.size(); ++i) {
      if (is_paired[i]) {
        continue;
      }
      variants.push_back(as_breakend(*switches[i].consensus, genome));
      if (std::optional<Variant> inversion = inferred_inversion(switches[i], genome)) {
        variants.push_back(std::move(*inversion));
      }
    }
  }
  return variants;
}

}  // namespace rescaf::call
