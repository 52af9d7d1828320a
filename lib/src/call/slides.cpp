#include "call/slides.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "call/agreement.hpp"
#include "call/describe.hpp"
#include "call/genotype.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

bool may_slide(const Variant& variant) {
  const Leap& leap = variant.junction.leap;
  return (variant.is_indel() || (variant.kind == Kind::duplication && !variant.is_inverted)) &&
         variant.junction.sightings > 0 && std::abs(leap.offset()) > tuned::least_misleading &&
         variant.size < tuned::longest_echoing;
}

double tolerance_of(double size) {
  return tuned::least_size + (tuned::same_size_share * size / 2);
}

/// The distances of the sites beyond a place, as long as each is also there a period before.
std::vector<double> repeated_sites(Heading from, double period, const Genome& genome) {
  const double tolerance = std::min(tolerance_of(period), genome.resolution());
  std::vector<double> sites = genome.sites_ahead(from, tuned::farthest_scored);
  sites.erase(std::ranges::find_if(
                  sites,
                  [&](double site) {
                    const double before = from.after(site - period);
                    return genome.sites_between(before - tolerance, before + tolerance).empty();
                  }),
              sites.end());
  return sites;
}

/// Whether the sites between the two come again after their size.
bool are_in_one_array(const Leap& one, const Leap& other, const Genome& genome) {
  const double size = std::abs(one.offset() + other.offset()) / 2;
  const double tolerance = tolerance_of(size);
  const auto [low, high] = std::minmax({one.from.at, one.to.at, other.from.at, other.to.at});
  if (std::abs(one.offset() - other.offset()) > 2 * tolerance || high - low < size) {
    return false;
  }
  const Agreement fit = agree(genome.sites_ahead({low, 1}, high - low - size),
                              genome.sites_ahead({low + size, 1}, high - low - size + tolerance),
                              std::min(tolerance, genome.resolution()), genome)
                            .all;
  return fit.paired >= tuned::least_array_sites && fit.score > 0;
}

void widen(Break& own, const Break& other) {
  own = {own.at, std::min(own.low, other.low), std::max(own.high, other.high)};
}

}  // namespace

void span_array(Variant& variant, const Genome& genome) {
  if (!variant.is_indel() || !may_slide(variant)) {
    return;
  }
  const Leap& leap = variant.junction.leap;
  const std::vector<double> below = repeated_sites(leap.from.turned(), variant.size, genome);
  const std::vector<double> above = repeated_sites(leap.to, variant.size, genome);
  const std::array reaches{below.empty() ? 0 : below.back(), above.empty() ? 0 : above.back()};
  if (below.size() + above.size() < tuned::least_spanned_array_sites ||
      reaches[0] + reaches[1] < 2 * variant.size) {
    return;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    Door& door = variant.doors[side];
    const Heading end{door.anchor.after(-reaches.at(side)), -door.anchor.direction};
    door = from_earlier(door, reaches.at(side) + genome.interval_ahead(end), genome);
    door.changed += reaches.at(1 - side);
  }
  for (Break* const own : {&variant.start, &variant.end}) {
    widen(*own, {0, leap.from.at - reaches[0], leap.to.at + reaches[1]});
  }
}

void join_slides(std::vector<Variant>& variants, const Genome& genome,
                 const std::function<void(Variant&)>& weigh) {
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });
  for (auto own = variants.begin(); own != variants.end(); ++own) {
    for (auto next = own + 1; may_slide(*own) && next != variants.end() &&
                              next->start.at < own->start.at + tuned::longest_echoing;) {
      if (!may_slide(*next) || !are_in_one_array(own->junction.leap, next->junction.leap, genome)) {
        ++next;
        continue;
      }
      if (next->for_allele > own->for_allele) {
        std::iter_swap(own, next);
      }
      add_carriers(*own, *next);
      widen(own->start, next->start);
      widen(own->end, next->end);
      weigh(*own);
      next = variants.erase(next);
    }
  }
}

}  // namespace rescaf::call
