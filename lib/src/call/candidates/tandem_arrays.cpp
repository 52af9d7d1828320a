#include "call/candidates/tandem_arrays.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "call/candidates/classify.hpp"
#include "call/candidates/parameters.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/signatures/label_match.hpp"

namespace rescaf::call {
namespace {

bool may_be_in_array(const Variant& variant) {
  const Junction& junction = variant.consensus.junction;
  return variant.changes_length() && variant.consensus.signatures > 0 &&
         std::abs(junction.offset()) > params::min_size_for_chance_pairs &&
         variant.size < params::max_local_size;
}

double tolerance_of(double size) {
  return params::min_size + (params::same_size_fraction * size / 2);
}

/// The distances of the sites beyond a position, for as long as each has a twin one period earlier.
std::vector<double> repeated_sites(DirectedPosition from, double period, const Genome& genome) {
  const double tolerance = std::min(tolerance_of(period), genome.resolution());
  std::vector<double> sites = genome.sites_ahead(from, params::max_scored_distance);
  sites.erase(std::ranges::find_if(
                  sites,
                  [&](double site) {
                    const double before = from.after(site - period);
                    return genome.sites_between(before - tolerance, before + tolerance).empty();
                  }),
              sites.end());
  return sites;
}

/// Whether two junctions have one size, and the sites between them repeat with that period.
bool are_in_one_array(const Junction& one, const Junction& other, const Genome& genome) {
  const double size = std::abs(one.offset() + other.offset()) / 2;
  const double tolerance = tolerance_of(size);
  const auto [low, high] = std::minmax({one.from.at, one.to.at, other.from.at, other.to.at});
  if (std::abs(one.offset() - other.offset()) > 2 * tolerance || high - low < size) {
    return false;
  }
  const LabelMatch fit =
      match_labels(genome.sites_ahead({low, 1}, high - low - size),
                   genome.sites_ahead({low + size, 1}, high - low - size + tolerance),
                   std::min(tolerance, genome.resolution()), genome)
          .all;
  return fit.paired >= params::min_array_sites && fit.score > 0;
}

void widen(BreakpointInterval& own, const BreakpointInterval& other) {
  own = {own.at, std::min(own.low, other.low), std::max(own.high, other.high)};
}

}  // namespace

void widen_to_array(Variant& variant, const Genome& genome) {
  if (!variant.is_indel() || !may_be_in_array(variant)) {
    return;
  }
  const Junction& junction = variant.consensus.junction;
  const std::vector<double> below = repeated_sites(junction.from.reversed(), variant.size, genome);
  const std::vector<double> above = repeated_sites(junction.to, variant.size, genome);
  const std::array reaches{below.empty() ? 0 : below.back(), above.empty() ? 0 : above.back()};
  if (below.size() + above.size() < params::min_spanned_array_sites ||
      reaches[0] + reaches[1] < 2 * variant.size) {
    return;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    Breakpoint& breakpoint = variant.breakpoints[side];
    const DirectedPosition end{breakpoint.anchor.after(-reaches.at(side)),
                               -breakpoint.anchor.direction};
    breakpoint = from_earlier(breakpoint, reaches.at(side) + genome.interval_ahead(end), genome);
    breakpoint.changed += reaches.at(1 - side);
  }
  for (BreakpointInterval* const own : {&variant.start, &variant.end}) {
    widen(*own, {0, junction.from.at - reaches[0], junction.to.at + reaches[1]});
  }
}

void merge_within_arrays(std::vector<Variant>& variants, const Genome& genome,
                         const Regenotype& regenotype, DroppedCandidates& dropped) {
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });
  for (auto own = variants.begin(); own != variants.end(); ++own) {
    for (auto next = own + 1; may_be_in_array(*own) && next != variants.end() &&
                              next->start.at < own->start.at + params::max_local_size;) {
      if (!may_be_in_array(*next) ||
          !are_in_one_array(own->consensus.junction, next->consensus.junction, genome)) {
        ++next;
        continue;
      }
      if (next->alt_count > own->alt_count) {
        std::iter_swap(own, next);
      }
      add_carriers(*own, *next);
      widen(own->start, next->start);
      widen(own->end, next->end);
      regenotype(*own);
      dropped.add(std::move(*next), Filter::merged);
      next = variants.erase(next);
    }
  }
}

}  // namespace rescaf::call
