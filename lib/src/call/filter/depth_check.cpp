#include "call/filter/depth_check.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/candidates/classify.hpp"
#include "call/filter/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

bool may_have_moved(const Variant& variant) {
  return (variant.type == SvType::deletion || variant.type == SvType::duplication) &&
         variant.size > params::min_moved_size;
}

bool has_junction_ends(const Variant& variant) {
  return variant.is_confident() && (variant.type == SvType::breakend || may_have_moved(variant));
}

/// A circular contig that was not declared as one looks like a duplication of all of it.
bool spans_whole_contig(const Variant& variant, const Genome& genome) {
  const Junction& junction = variant.consensus.junction;
  return variant.type == SvType::duplication && !variant.is_inverted &&
         std::max(genome.distance_to_end(junction.from),
                  genome.distance_to_end(junction.to.reversed())) < params::contig_end_distance;
}

/// The log odds that the depth gives the deletion or duplication.
double depth_odds(const Variant& variant, const CopyNumber* copies) {
  if (copies == nullptr || !variant.genotype) {
    return params::unknown_depth_odds;
  }
  const Genotype& genotype = *variant.genotype;
  const double change = genotype.is_mosaic ? std::min(genotype.fraction * genotype.ploidy, 1.0) : 1;
  return copies
      ->odds_of_change(variant.start.at, variant.end.at,
                       variant.type == SvType::deletion ? -change : change)
      .value_or(params::unknown_depth_odds);
}

/// `shared` is the number of its ends that meet other junctions.
bool has_moved(const Variant& variant, int shared, const CopyNumber* copies) {
  if (shared == 2 && !variant.is_inverted) {
    return true;
  }
  const double by_size =
      variant.size > params::min_depth_checked ? params::long_depth_odds : params::short_depth_odds;
  return depth_odds(variant, copies) < (shared > 0 ? params::shared_depth_odds : by_size);
}

}  // namespace

void check_against_depth(std::span<Variant> variants, const CopyNumber* copies,
                         const Genome& genome, const Regenotype& regenotype) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (has_junction_ends(variant)) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  for (Variant& variant : variants) {
    const std::ptrdiff_t own_breaks = has_junction_ends(variant) ? 1 : 0;
    const auto is_shared = [&](const BreakpointInterval& own) {
      return std::ranges::upper_bound(breaks, own.high + params::same_breakpoint_distance) -
                 std::ranges::lower_bound(breaks, own.low - params::same_breakpoint_distance) >
             own_breaks;
    };
    const int shared = (is_shared(variant.start) ? 1 : 0) + (is_shared(variant.end) ? 1 : 0);
    if (spans_whole_contig(variant, genome) ||
        (may_have_moved(variant) && has_moved(variant, shared, copies))) {
      variant.type = SvType::breakend;
      variant.is_inverted = false;
      variant.keeps_reference = false;
      std::tie(variant.start, variant.end) = breakpoint_intervals(variant.consensus, genome);
      regenotype(variant);
    }
  }
}

}  // namespace rescaf::call
