#include "place/label_pairing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "maps/local_fit/local_fit.hpp"
#include "maps/parameters.hpp"
#include "place/parameters.hpp"
#include "place/run_checks.hpp"
#include "rescaf/assign.hpp"

namespace rescaf {
namespace {

std::vector<FittedLabel> fit_part(const Chain& chain, const Query& query,
                                  const ResolvedSites& resolved_sites, LabelRange own) {
  std::vector<double> labels;
  labels.reserve(own.size());
  for (std::uint32_t label = own.first; label < own.end; ++label) {
    labels.push_back(query.unmerged_at(chain.strand, label));
  }
  std::vector<AlignedPair> anchors;
  anchors.reserve(chain.pairs.size());
  for (const ChainPair& pair : chain.pairs) {
    const LabelRange merged = query.unmerged(chain.strand, {pair.label, pair.label + 1});
    const double off_centre =
        labels[merged.first - own.first] - query.strand(chain.strand).at[pair.label];
    for (std::uint32_t label = merged.first; label < merged.end; ++label) {
      anchors.push_back({label - own.first, resolved_sites.at(pair.site) + off_centre +
                                                labels[label - own.first] -
                                                labels[merged.first - own.first]});
    }
  }
  return fit_locally(labels, anchors);
}

/// Returns the labels with their sites. Both are counted from the start of the contig's first turn.
std::vector<PlacedLabel> solve(const Chain& chain, std::span<const FittedLabel> fitted,
                               const ResolvedSites& resolved_sites, Position tolerance) {
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[chain.contig];
  const auto on_contig = [&](double at) { return std::llround(at - contig.first_base); };
  std::vector<PlacedLabel> labels(fitted.size());
  std::vector<Position> open_positions;
  std::vector<std::size_t> open_labels;
  open_positions.reserve(fitted.size());
  open_labels.reserve(fitted.size());
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    labels[i] = {i, on_contig(std::clamp(fitted[i].reference, contig.first_base, contig.end_base))};
    if (!fitted[i].is_inserted) {
      open_positions.push_back(labels[i].position);
      open_labels.push_back(i);
    }
  }
  const auto all =
      resolved_sites.raw_sites().first(contig.end_raw_site).subspan(contig.first_raw_site);
  const auto reach = static_cast<double>(2 * tolerance);
  // The chain's first site is near, and a search of the whole contig would miss the cache.
  auto first = all.begin() +
               (resolved_sites.first_raw_site(chain.pairs.front().site) - contig.first_raw_site);
  const double low = fitted.front().reference - reach;
  while (first != all.begin() && first[-1] >= low) {
    --first;
  }
  first = std::find_if(first, all.end(), [&](double site) { return site >= low; });
  const auto end = std::find_if(
      first, all.end(), [&](double site) { return site > fitted.back().reference + reach; });
  std::vector<Position> sites(static_cast<std::size_t>(end - first));
  std::transform(first, end, sites.begin(), on_contig);
  const Assignment result =
      assign(sites, open_positions, {Model::many_to_one, tolerance, tolerance});
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (result.sites[i] != SiteIndex::none) {
      PlacedLabel& label = labels[open_labels[to_index(result.sites[i])]];
      const std::size_t site = static_cast<std::size_t>(first - all.begin()) + i;
      label.first_site = label.site_count == 0 ? site : label.first_site;
      label.site_count = site - label.first_site + 1;
    }
  }
  return labels;
}

}  // namespace

Position pairing_tolerance(const ErrorModel& model) {
  return std::llround(
      std::max(params::merged_site_resolutions * model.resolution,
               params::pairing_deviations *
                   std::sqrt(ErrorRates(model).interval_variance(params::typical_interval))));
}

void pair_labels(const PlacedChain& part, const Query& query, const ResolvedSites& resolved_sites,
                 const ErrorModel& model, std::vector<Placement>& out) {
  const Chain& chain = part.chain;
  const ReferenceMap& map = resolved_sites.contigs()[chain.contig].map;
  const LabelRange own = query.unmerged(chain.strand, chain.labels());
  const bool is_reversed = query.is_reversed(chain.strand);
  const std::size_t first_placement = out.size();
  std::size_t latest_turn = SIZE_MAX;
  std::vector<PlacedLabel> unpaired;
  for (PlacedLabel label : solve(chain, fit_part(chain, query, resolved_sites, own), resolved_sites,
                                 pairing_tolerance(model))) {
    label.label = is_reversed ? query.unmerged_count() - 1 - (own.first + label.label)
                              : own.first + label.label;
    if (label.site_count == 0) {
      unpaired.push_back(label);
      continue;
    }
    const std::size_t turn = label.first_site / map.sites.size();
    if (turn != std::exchange(latest_turn, turn)) {
      out.push_back({chain.contig,
                     is_reversed ? '-' : '+',
                     mapq_of(part.confidence),
                     part.confidence,
                     chain.stretch * model.scale,
                     {}});
      out.back().labels.reserve(own.size());
      unpaired.clear();
    }
    label.first_site %= map.sites.size();
    label.site_count = std::min(label.site_count, map.sites.size() - label.first_site);
    unpaired.push_back(label);
    for (PlacedLabel& added : unpaired) {
      added.position -= static_cast<Position>(turn) * map.length;
      added.position = std::max<Position>(map.topology == Topology::circular
                                              ? std::min(added.position, map.length)
                                              : added.position,
                                          0);
      out.back().labels.push_back(added);
    }
    unpaired.clear();
  }
  std::ranges::stable_sort(std::span(out).subspan(first_placement), std::greater{},
                           [](const Placement& placement) { return placement.labels.size(); });
}

}  // namespace rescaf
