#include "call/loh/label_counts.hpp"

#include <cmath>

#include "call/depth/binned_depth.hpp"
#include "call/loh/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {
namespace {

void count_one(std::uint16_t& count) {
  count = static_cast<std::uint16_t>(std::min(count + 1, UINT16_MAX));
}

}  // namespace

LabelCounts::LabelCounts(const Genome& genome)
    : genome_(&genome), sites_(genome.site_clusters().size()) {
  for (const ResolvedSites::Contig& contig : genome.contigs()) {
    extra_labels_.emplace_back(
        static_cast<std::size_t>(length_of(contig) / params::extra_label_cell));
  }
}

void LabelCounts::add(const AlignedMolecule& molecule) {
  for (const AlignedPart& part : molecule.parts) {
    if (part.mapq >= confident_mapq) {
      add_part(part, molecule.labels);
    }
  }
}

void LabelCounts::add_part(const AlignedPart& part, std::span<const double> labels) {
  const std::span clusters = genome_->site_clusters();
  const std::uint32_t contig = genome_->contig_at(part.low());
  const double origin = genome_->contigs()[contig].origin;
  std::vector<std::uint16_t>& cells = extra_labels_[contig];
  const std::size_t count = part.pairs.size();
  const auto pair_at = [&](std::size_t i) {
    return part.pairs[part.direction > 0 ? i : count - 1 - i];
  };
  std::size_t cluster = genome_->site_cluster_at(part.low());
  for (std::size_t i = 1; i < count; ++i) {
    const AlignedPair from = pair_at(i - 1);
    const AlignedPair to = pair_at(i);
    const double measured = labels[to.label] - labels[from.label];
    const double distance = to.at - from.at;
    const bool has_its_length =
        squared(std::abs(measured) - distance) <
        squared(params::max_interval_deviations) * genome_->rates().interval_variance(distance);
    // Positions are whole bp, so a pair may lie just beside its cluster.
    while (cluster + 1 < clusters.size() && clusters[cluster + 1].first <= to.at + 1) {
      ++cluster;
      const bool is_labelled = clusters[cluster].last >= to.at - 1;
      // The last pair is always labelled, and so says nothing.
      if (is_labelled ? i + 1 < count : has_its_length) {
        count_one(sites_[cluster].molecules);
        if (is_labelled) {
          count_one(sites_[cluster].labelled);
        }
      }
    }
    const auto [low, high] = std::minmax(from.label, to.label);
    for (std::uint32_t label = low + 1; label < high && has_its_length; ++label) {
      const double at = from.at + (distance * (labels[label] - labels[from.label]) / measured);
      if (const double cell = (at - origin) / params::extra_label_cell;
          cell >= 0 && cell < static_cast<double>(cells.size())) {
        count_one(cells[static_cast<std::size_t>(cell)]);
      }
    }
  }
}

}  // namespace rescaf::call
