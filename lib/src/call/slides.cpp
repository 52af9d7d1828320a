#include "call/slides.hpp"

#include <algorithm>
#include <cmath>

#include "call/agreement.hpp"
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

/// Whether the sites between the two come again after their size.
bool are_in_one_array(const Leap& one, const Leap& other, const Genome& genome) {
  const double size = std::abs(one.offset() + other.offset()) / 2;
  const double tolerance = tuned::least_size + (tuned::same_size_share * size / 2);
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
