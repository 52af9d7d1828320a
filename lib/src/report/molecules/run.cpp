#include "report/molecules/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "pipeline/sites/reference_maps.hpp"
#include "place/run_checks.hpp"

namespace rescaf {
namespace {

MoleculeRun::Contig& contig_named(std::string_view name, MoleculeRun& run) {
  const std::uint32_t id = run.contig_names.intern(name);
  run.contigs.resize(run.contig_names.size());
  return run.contigs[id];
}

void add_molecule(Position length, DistanceHistogram& kind, MoleculeRun& run) {
  run.kilobases.add(length / 1000);
  kind.add(length / 1000);
}

}  // namespace

double MoleculeRun::coverage() const {
  double bases = 0;
  double all_bases = 0;
  for (const Contig& contig : contigs) {
    const auto length = static_cast<double>(contig.extent);
    bases += counts_for_depth(length, contig.has_confident) ? length : 0;
    all_bases += length;
  }
  return (1 - repeated.value()) * placed_bases / std::max(bases > 0 ? bases : all_bases, 1.0);
}

bool MoleculeRun::has_scale_changed() const {
  return has_seen_scale_change || LevelWatch(scale).finish();
}

void MoleculeRun::set_reference(const SiteCatalog& reference) {
  for (std::size_t id = 0; const ReferenceMap& map : as_reference_maps(reference)) {
    contig_named(reference.contig_names[id++], *this).extent = extent_of(map);
  }
  knows_reference = true;
}

void MoleculeRun::add(const PlacedRow& row) {
  const bool is_confident = !knows_mapq || row.mapq >= confident_mapq;
  Contig& contig = contig_named(row.contig, *this);
  contig.extent = std::max(contig.extent, row.end);
  (is_confident ? contig.confident : contig.doubtful).add(row.start, row.end);
  contig.has_confident = contig.has_confident || is_confident;
  placed_bases += static_cast<double>(row.end - row.start);
  if (!row.is_first) {
    return;
  }
  add_molecule(row.molecule_length, is_confident ? confident : doubtful, *this);
  mapqs.add(row.mapq);
  repeated.add(std::hash<std::string>()(fmt::format("{} {} {} {} {}", row.contig, row.start,
                                                    row.end, row.molecule_length, row.stretch)));
  if (is_confident) {
    has_seen_scale_change = scale.add(row.stretch, row.molecule) || has_seen_scale_change;
    stretches.add(std::llround(1000 * std::min(row.stretch, 8.0)));
  }
}

void MoleculeRun::add(const UnplacedRow& row) {
  add_molecule(row.length, unplaced, *this);
  long_unplaced +=
      row.labels >= min_labels_to_expect_place && row.reason == no_fit_reason ? 1U : 0U;
  too_few_labels += row.labels < min_labels ? 1U : 0U;
}

void MoleculeRun::sort_contigs() {
  std::map<std::pair<std::size_t, std::string>, Contig> sorted;
  for (std::size_t id = 0; id < contigs.size(); ++id) {
    const std::string name(contig_names[id]);
    sorted[{name.size(), name}] = std::move(contigs[id]);
  }
  contig_names.clear();
  contigs.clear();
  for (auto& [key, contig] : sorted) {
    contig_named(key.second, *this) = std::move(contig);
  }
}

}  // namespace rescaf
