#include "jobs/place/output/tally.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "place/run_checks.hpp"

namespace rescaf {

void MoleculeCounts::add(const MoleculeCounts& other) {
  molecules += other.molecules;
  too_few_labels += other.too_few_labels;
  placed += other.placed;
  confident += other.confident;
  split += other.split;
  long_molecules += other.long_molecules;
  long_placed += other.long_placed;
  labels += other.labels;
  bases += other.bases;
  placed_bases += other.placed_bases;
}

void MoleculeCounts::add(const Molecule& molecule, std::span<const Placement> placements) {
  const bool is_confident = !placements.empty() && placements.front().mapq >= confident_mapq;
  const bool is_long = molecule.labels.size() >= min_labels_to_expect_place;
  const auto one_if = [](bool holds) { return holds ? 1U : 0U; };
  add({.molecules = 1,
       .too_few_labels = one_if(molecule.labels.size() < min_labels),
       .placed = one_if(!placements.empty()),
       .confident = one_if(is_confident),
       .split = one_if(std::ranges::count(placements, false, &Placement::is_secondary) > 1),
       .long_molecules = one_if(is_long),
       .long_placed = one_if(is_long && !placements.empty()),
       .labels = molecule.labels.size(),
       .bases = molecule.length});
}

LabelTally::LabelTally(const SiteCatalog& catalog, Position tolerance)
    : catalog_(&catalog), tolerance_(tolerance), use_(catalog.positions.size()) {
  for (std::size_t id = 0; id < catalog.contigs.size(); ++id) {
    contigs_.push_back({catalog.contig_names[id], 0, catalog.contigs[id].count, {}});
  }
}

void LabelTally::add(const LabelStatus& label) {
  ContigSummary& contig = contigs_[label.contig];
  ++contig.fragments;
  if (label.site == SiteIndex::none) {
    contig.score.cost += tolerance_;
    return;
  }
  SiteUse& use = use_[catalog_->contigs[label.contig].first + to_index(label.site)];
  const Position distance = std::abs(label.distance);
  add_to(contig.score,
         {1, label.is_displaced ? 1U : 0U, use.fragments == 0 ? 1U : 0U, distance, distance});
  ++use.fragments;
  use.signed_distance += label.distance;
}

void LabelTally::write_summary(OutputFile& out) const {
  out.write(fmt::format("{}\n", summary_header));
  for (const ContigSummary& contig : contigs_) {
    write_summary_row(contig, out);
  }
}

}  // namespace rescaf
