#include "report/molecules/xmap_pileup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "maps/local_fit/find_anchors.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

using DrawnLabels = std::vector<DrawnMolecule::Label>;

void pair_as_numbered(const Pairs& pairs, Positions sites, DrawnLabels& labels) {
  for (const auto& [site, number] : pairs) {
    DrawnMolecule::Label& label = labels[number];
    label.first_site = label.is_false() ? sites[site] : label.first_site;
    label.last_site = sites[site];
  }
}

/// The aligner has numbered other sites, so an anchor is the nearest of those that it merged.
void pair_by_anchors(std::span<const AlignedPair> anchors, DrawnLabels& labels) {
  for (const auto& [number, site] : anchors) {
    labels[number].first_site = labels[number].last_site = std::llround(site);
  }
}

/// An aligner may name only one of the sites that share a label. The others are not missed.
void take_in_merged_sites(Positions sites, DrawnLabels& labels) {
  for (DrawnMolecule::Label& label : labels) {
    if (!label.is_false()) {
      label.first_site = *std::ranges::lower_bound(sites, label.first_site - merged_site_reach);
      label.last_site = std::ranges::upper_bound(sites, label.last_site + merged_site_reach)[-1];
    }
  }
}

}  // namespace

XmapPileup::XmapPileup(const std::string& query_cmap, const Region& region, Positions sites)
    : queries_(TextInput(InputFile(query_cmap))), region_(&region), sites_(sites) {}

DrawnLabels XmapPileup::labels_of(const XmapRows& alignment) const {
  const AlignedLabels aligned =
      alignment.labels_in(queries_, alignment.table().integer_or("LabelChannel", 1));
  const Pairs pairs = alignment.pairs_of(aligned, queries_);
  const Positions sites = alignment.sites_among(sites_);
  if (pairs.empty() || (sites.empty() && !sites_.empty())) {
    alignment.table().lines().fail(
        pairs.empty() ? "the row has neither Alignment nor HitEnum, so its labels cannot be drawn"
                      : "the sites have none at this alignment's ends; pass its own reference map");
  }
  const std::vector<double> bases = aligned.bases();
  DrawnLabels labels;
  for (std::size_t i = 0; i < bases.size(); ++i) {
    labels.push_back({alignment.straight_position(aligned, i), std::llround(bases[i])});
  }
  if (sites.empty()) {
    for (const NumberedPair& pair : pairs) {
      labels[pair.label].first_site = labels[pair.label].last_site = labels[pair.label].position;
    }
    return labels;
  }
  const std::vector<AlignedPair> anchors = find_anchors(pairs, bases, sites);
  for (std::size_t i = 0; const FittedLabel& fitted : fit_locally(bases, anchors)) {
    labels[i++].position = std::max<Position>(std::llround(fitted.reference), 0);
  }
  if (pairs.back().site + 1 == sites.size()) {
    pair_as_numbered(pairs, sites, labels);
  } else {
    pair_by_anchors(anchors, labels);
    take_in_merged_sites(sites, labels);
  }
  return labels;
}

void XmapPileup::add(const PlacedRow& row, const XmapRows& alignment) {
  if (row.contig == region_->contig && row.start <= region_->end && row.end >= region_->start) {
    pileup_.keep(
        {std::string(row.molecule), row.mapq, alignment.is_reversed(), labels_of(alignment)},
        *region_);
  }
}

RegionPileup XmapPileup::finish(bool has_mapq) {
  std::ranges::stable_sort(pileup_.molecules, {}, &DrawnMolecule::start);
  pileup_.has_mapq = has_mapq;
  return std::move(pileup_);
}

}  // namespace rescaf
