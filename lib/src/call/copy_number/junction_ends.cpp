#include "call/copy_number/junction_ends.hpp"

#include <algorithm>
#include <iterator>

#include "call/copy_number/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

double place_of(const JunctionEnd& end) {
  return end.place.at;
}

/// A junction in far fewer cells than another is of a later event.
bool may_share_cells(const Variant& one, const Variant& other) {
  if (!one.genotype || !other.genotype) {
    return true;
  }
  const auto [low, high] = std::minmax(one.genotype->fraction, other.genotype->fraction);
  return high < params::max_reciprocal_ratio * low;
}

}  // namespace

std::vector<JunctionEnd> ends_of(const Variant& variant) {
  const auto both = [&](int at_start, int at_end) {
    return std::vector<JunctionEnd>{{variant.start, at_start, &variant},
                                    {variant.end, at_end, &variant}};
  };
  const Junction& junction = variant.consensus.junction;
  switch (variant.type) {
    case SvType::deletion:
      return both(-1, 1);
    case SvType::duplication:
      return both(1, -1);
    case SvType::breakend:
      return both(-junction.from.direction, junction.to.direction);
    case SvType::inversion: {
      std::vector<JunctionEnd> ends = both(-1, 1);
      std::ranges::copy(both(1, -1), std::back_inserter(ends));
      return ends;
    }
    case SvType::insertion:
      break;
  }
  return {};
}

JunctionEnds::JunctionEnds(std::span<const Variant> variants, double min_size) {
  for (const Variant& variant : variants) {
    if (variant.is_confident() && variant.confident_fraction >= params::min_confident_fraction &&
        (variant.type == SvType::breakend || variant.size > min_size)) {
      std::ranges::copy(ends_of(variant), std::back_inserter(ends_));
    }
  }
  std::ranges::stable_sort(ends_, {}, place_of);
}

std::span<const JunctionEnd> JunctionEnds::between(double low, double high) const {
  const auto first = std::ranges::lower_bound(ends_, low, {}, place_of);
  return {first, std::ranges::upper_bound(first, ends_.end(), high, {}, place_of)};
}

bool JunctionEnds::has_reciprocal(const JunctionEnd& end) const {
  constexpr double reach = params::same_breakpoint_distance;
  return std::ranges::any_of(between(end.place.low - reach, end.place.high + reach),
                             [&](const JunctionEnd& other) {
                               return other.variant != end.variant && other.step != end.step &&
                                      may_share_cells(*other.variant, *end.variant);
                             });
}

double JunctionEnds::flank_length(DirectedPosition from) const {
  const auto [low, high] = std::minmax(
      {from.after(params::same_breakpoint_distance), from.after(params::min_depth_checked)});
  const std::span ends = between(low, high);
  if (ends.empty()) {
    return params::min_depth_checked;
  }
  return from.distance_to(place_of(from.direction > 0 ? ends.front() : ends.back()));
}

}  // namespace rescaf::call
