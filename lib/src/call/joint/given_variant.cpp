#include "call/joint/given_variant.hpp"

#include <algorithm>

#include "call/candidates/classify.hpp"

namespace rescaf::call {
namespace {

/// The junction from the last site before one breakpoint to the first site after another, with
/// `between` bp between the two breakpoints.
std::optional<Junction> junction_over(DirectedPosition from, DirectedPosition to, double between,
                                      const Genome& genome) {
  const double before = genome.interval_ahead(from.reversed());
  const double after = genome.interval_ahead(to);
  if (before >= genome.distance_to_end(from.reversed()) || after >= genome.distance_to_end(to)) {
    return std::nullopt;
  }
  return Junction{{from.after(-before), from.direction},
                  {to.after(after), to.direction},
                  before + between + after};
}

std::optional<Junction> junction_of(const GivenVariant& given, const Genome& genome) {
  const DirectedPosition start{given.start.at, given.start_direction};
  const DirectedPosition end{given.end.at, given.end_direction};
  const double span = end.at - start.at;
  switch (given.type) {
    case SvType::deletion:
      return junction_over(start, end, std::max(span - given.size, 0.0), genome);
    case SvType::insertion:
      return junction_over(start, end, span + given.size, genome);
    case SvType::duplication:
      return junction_over(end, start, 0, genome);
    case SvType::inversion:
      return junction_over(start, end, span, genome);
    case SvType::breakend:
      break;
  }
  return junction_over(start, end, 0, genome);
}

Variant as_given_inversion(ConsensusJunction consensus, const GivenVariant& given,
                           const Genome& genome) {
  for (const double site : genome.sites_between(given.start.at, given.end.at)) {
    consensus.labels.push_back(
        consensus.junction.from.distance_to(given.start.at + given.end.at - site));
  }
  std::ranges::reverse(consensus.labels);
  Variant variant = as_breakend(std::move(consensus), genome);
  variant.type = SvType::inversion;
  variant.size = given.size;
  const auto between_sites = [&](BreakpointInterval end) {
    return BreakpointInterval{end.at,
                              std::min(end.low, end.at - genome.interval_ahead({end.at, -1})),
                              std::max(end.high, end.at + genome.interval_ahead({end.at, 1}))};
  };
  variant.start = between_sites(given.start);
  variant.end = between_sites(given.end);
  return variant;
}

}  // namespace

std::variant<Variant, NoGenotype> to_variant(const GivenVariant& given, const Genome& genome) {
  if (given.type != SvType::breakend && given.size < params::min_size) {
    return NoGenotype::too_small;
  }
  const std::optional<Junction> junction = junction_of(given, genome);
  if (!junction) {
    return NoGenotype::no_sites;
  }
  ConsensusJunction consensus{*junction, {}, 0, 1, {}};
  if (given.type == SvType::inversion) {
    return as_given_inversion(std::move(consensus), given, genome);
  }
  if (junction->is_same_strand() ? junction->from.direction < 0
                                 : junction->from.at > junction->to.at) {
    reverse_junction(consensus);
  }
  Variant variant = junction->is_same_strand() ? classify_same_strand(std::move(consensus), genome)
                                               : as_breakend(std::move(consensus), genome);
  if (variant.is_indel() && variant.size < params::min_size) {
    return NoGenotype::too_small;
  }
  // The sites around an imprecise breakpoint may be others than those around its position.
  const bool is_swapped = (variant.start.at > variant.end.at) != (given.start.at > given.end.at);
  for (const auto& [own, told] : {std::pair(&variant.start, is_swapped ? given.end : given.start),
                                  std::pair(&variant.end, is_swapped ? given.start : given.end)}) {
    *own = {own->at, std::min(own->low, told.low), std::max(own->high, told.high)};
  }
  return variant;
}

}  // namespace rescaf::call
