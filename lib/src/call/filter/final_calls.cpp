#include "call/filter/final_calls.hpp"

#include <algorithm>
#include <cmath>

#include "call/candidates/classify.hpp"
#include "call/depth/parameters.hpp"
#include "call/filter/filters.hpp"
#include "call/filter/parameters.hpp"

namespace rescaf::call {
namespace {

bool is_at_gap(const Locus& locus, const Genome& genome, const ReferenceRegions& regions) {
  if (const std::optional<bool> known = regions.has_gap(locus)) {
    return *known;
  }
  const double at = genome.contigs()[locus.contig].origin + static_cast<double>(locus.at);
  return genome.interval_ahead({at, -1}) + genome.interval_ahead({at, 1}) > params::min_gap_length;
}

bool joins_contig_end(const Variant& variant, const Genome& genome) {
  const Junction& junction = variant.consensus.junction;
  return variant.type == SvType::breakend &&
         std::min(genome.distance_to_end(junction.from),
                  genome.distance_to_end(junction.to.reversed())) < params::contig_end_distance;
}

std::vector<Filter> all_failed_filters(const FinalCall& call, const Genome& genome,
                                       const ReferenceRegions& regions) {
  const Variant& variant = *call.variant;
  if (variant.dropped_by) {
    return {*variant.dropped_by};
  }
  std::vector<Filter> failed = failed_filters(variant, call.quality);
  if (joins_contig_end(variant, genome) || is_at_gap(call.start, genome, regions) ||
      is_at_gap(call.end, genome, regions)) {
    failed.push_back(Filter::reference_gap);
  }
  if (regions.is_excluded(call.start) || regions.is_excluded(call.end)) {
    failed.push_back(Filter::excluded);
  }
  return failed;
}

FinalCall on_contigs(const JointVariant& joint, const Genome& genome) {
  const Variant& variant = joint.variant;
  FinalCall call;
  call.joint = &joint;
  call.variant = &variant;
  call.type = variant.type;
  call.start = locus_of(variant.start, genome);
  call.end = locus_of(variant.end, genome);
  if (call.type != SvType::breakend && call.end.at < call.start.at) {
    const auto [start, end] = breakpoint_intervals(variant.consensus, genome);
    call.type = SvType::breakend;
    call.start = locus_of(start, genome);
    call.end = locus_of(end, genome);
  }
  call.size =
      call.type == SvType::insertion ? std::llround(variant.size) : call.end.at - call.start.at;
  const auto on_contig = [&](DirectedPosition site) {
    return locus_of({site.at, site.at, site.at}, genome).at;
  };
  call.anchors = {on_contig(variant.consensus.junction.from),
                  on_contig(variant.consensus.junction.to)};
  call.quality = variant.quality;
  return call;
}

}  // namespace

std::vector<FinalCall> final_calls(std::span<const JointVariant> variants, const Genome& genome,
                                   const ReferenceRegions& regions) {
  std::vector<FinalCall> calls;
  for (const JointVariant& joint : variants) {
    FinalCall& call = calls.emplace_back(on_contigs(joint, genome));
    call.filters = all_failed_filters(call, genome, regions);
  }
  std::ranges::stable_sort(
      calls, {}, [](const FinalCall& one) { return std::pair(one.start.contig, one.start.at); });
  return calls;
}

}  // namespace rescaf::call
