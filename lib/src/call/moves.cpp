#include "call/moves.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/describe.hpp"

namespace rescaf::call {
namespace {

bool may_have_moved(const Variant& variant) {
  return (variant.kind == Kind::deletion ||
          (variant.kind == Kind::duplication && !variant.is_inverted)) &&
         variant.size > tuned::least_moved;
}

/// A circle that is not known as one looks like a duplication of it all.
bool goes_round(const Variant& variant, const Genome& genome) {
  const Leap& leap = variant.junction.leap;
  return variant.kind == Kind::duplication && !variant.is_inverted &&
         std::max(genome.room_ahead(leap.from), genome.room_ahead(leap.to.turned())) <
             tuned::contig_end;
}

/// One side is enough, since another change may lie on the other.
bool lacks_depth(const Variant& variant, const CopyNumber* copies) {
  if (copies == nullptr || !variant.genotype) {
    return true;
  }
  const Genotype& genotype = *variant.genotype;
  const double expected = genotype.is_mosaic ? genotype.fraction * genotype.ploidy : 1;
  return std::ranges::all_of(
      copies->changes_between(variant.start.at, variant.end.at), [&](double change) {
        return (variant.kind == Kind::deletion ? -change : change) < expected / 2;
      });
}

}  // namespace

void find_moves(std::span<Variant> variants, const CopyNumber* copies, const Genome& genome,
                const std::function<void(Variant&)>& weigh) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (variant.kind == Kind::breakend || may_have_moved(variant)) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  const auto is_shared = [&](const Break& own) {
    return std::ranges::upper_bound(breaks, own.high + tuned::same_break) -
               std::ranges::lower_bound(breaks, own.low - tuned::same_break) >
           1;
  };
  for (Variant& variant : variants) {
    if (goes_round(variant, genome) ||
        (may_have_moved(variant) &&
         ((is_shared(variant.start) && is_shared(variant.end)) ||
          (variant.size > tuned::least_depth_checked && lacks_depth(variant, copies))))) {
      variant.kind = Kind::breakend;
      variant.keeps_reference = false;
      std::tie(variant.start, variant.end) = breaks_of(variant.junction, genome);
      weigh(variant);
    }
  }
}

}  // namespace rescaf::call
