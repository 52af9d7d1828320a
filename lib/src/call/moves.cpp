#include "call/moves.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/describe.hpp"

namespace rescaf::call {
namespace {

bool may_have_moved(const Variant& variant) {
  return (variant.kind == Kind::deletion || variant.kind == Kind::duplication) &&
         variant.size > tuned::least_moved;
}

bool marks_breaks(const Variant& variant) {
  return variant.is_sound() && (variant.kind == Kind::breakend || may_have_moved(variant));
}

/// A circle that is not known as one looks like a duplication of it all.
bool goes_round(const Variant& variant, const Genome& genome) {
  const Leap& leap = variant.junction.leap;
  return variant.kind == Kind::duplication && !variant.is_inverted &&
         std::max(genome.room_ahead(leap.from), genome.room_ahead(leap.to.turned())) <
             tuned::contig_end;
}

/// The log odds that the depth gives it.
double depth_odds(const Variant& variant, const CopyNumber* copies) {
  if (copies == nullptr || !variant.genotype) {
    return tuned::unknown_depth_odds;
  }
  const Genotype& genotype = *variant.genotype;
  const double change = genotype.is_mosaic ? std::min(genotype.fraction * genotype.ploidy, 1.0) : 1;
  return copies
      ->odds_of_change(variant.start.at, variant.end.at,
                       variant.kind == Kind::deletion ? -change : change)
      .value_or(tuned::unknown_depth_odds);
}

/// `shared` counts its ends that meet other junctions.
bool has_moved(const Variant& variant, int shared, const CopyNumber* copies) {
  if (shared == 2 && !variant.is_inverted) {
    return true;
  }
  const double by_size =
      variant.size > tuned::least_depth_checked ? tuned::long_depth_odds : tuned::short_depth_odds;
  return depth_odds(variant, copies) < (shared > 0 ? tuned::shared_depth_odds : by_size);
}

}  // namespace

void find_moves(std::span<Variant> variants, const CopyNumber* copies, const Genome& genome,
                const std::function<void(Variant&)>& weigh) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (marks_breaks(variant)) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  for (Variant& variant : variants) {
    const std::ptrdiff_t own_breaks = marks_breaks(variant) ? 1 : 0;
    const auto is_shared = [&](const Break& own) {
      return std::ranges::upper_bound(breaks, own.high + tuned::same_break) -
                 std::ranges::lower_bound(breaks, own.low - tuned::same_break) >
             own_breaks;
    };
    const int shared = (is_shared(variant.start) ? 1 : 0) + (is_shared(variant.end) ? 1 : 0);
    if (goes_round(variant, genome) ||
        (may_have_moved(variant) && has_moved(variant, shared, copies))) {
      variant.kind = Kind::breakend;
      variant.is_inverted = false;
      variant.keeps_reference = false;
      std::tie(variant.start, variant.end) = breaks_of(variant.junction, genome);
      weigh(variant);
    }
  }
}

}  // namespace rescaf::call
