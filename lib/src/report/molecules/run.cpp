#include "report/molecules/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "formats/results/error_table.hpp"
#include "formats/results/placed.hpp"
#include "formats/results/placed_reader.hpp"
#include "optical/soundness.hpp"
#include "pipeline/reference_maps.hpp"
#include "support/messages.hpp"
#include "support/progress.hpp"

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

void read_placements(OwnTable& table, MoleculeRun& run) {
  PlacedReader reader(table);
  Progress progress("reading", "molecules");
  std::pair<std::string, Position> latest{"", -1};
  for (PlacedRow row; reader.next(row);) {
    const bool is_confident = row.mapq >= confident_mapq;
    MoleculeRun::Contig& contig = contig_named(row.contig, run);
    contig.extent = std::max(contig.extent, row.end);
    (is_confident ? contig.confident : contig.doubtful).add(row.start, row.end);
    run.placed_bases += static_cast<double>(row.end - row.start);
    if (row.molecule == latest.first && row.molecule_length == latest.second) {
      continue;
    }
    latest = {std::string(row.molecule), row.molecule_length};
    add_molecule(row.molecule_length, is_confident ? run.confident : run.doubtful, run);
    run.mapqs.add(row.mapq);
    if (is_confident) {
      run.stretches.add(std::llround(1000 * std::min(row.stretch, 8.0)));
    }
    if (run.placed() % (1U << 16) == 0) {
      progress.update(run.placed(), table.lines().share_read());
    }
  }
}

/// Rows come in any order of contigs. Shorter names first put chr2 before chr10.
void sort_contigs(MoleculeRun& run) {
  std::map<std::pair<std::size_t, std::string>, MoleculeRun::Contig> sorted;
  for (std::size_t id = 0; id < run.contigs.size(); ++id) {
    const std::string name(run.contig_names[id]);
    sorted[{name.size(), name}] = std::move(run.contigs[id]);
  }
  run.contig_names.clear();
  run.contigs.clear();
  for (auto& [key, contig] : sorted) {
    contig_named(key.second, run) = std::move(contig);
  }
}

void read_unplaced(const std::string& path, MoleculeRun& run) {
  OwnTable table(path, "the unplaced molecules");
  if (!table.next(1) || !table.line().starts_with(unplaced_header)) {
    table.fail("their header is missing");
  }
  while (table.next(4)) {
    add_molecule(table.number(1), run.unplaced, run);
    run.telling_misfits +=
        std::cmp_greater_equal(table.number(2), telling_labels) && table[3] == "no-fit" ? 1U : 0U;
  }
  run.knows_unplaced = true;
}

}  // namespace

double MoleculeRun::coverage() const {
  double bases = 0;
  for (const Contig& contig : contigs) {
    bases += static_cast<double>(contig.extent);
  }
  return placed_bases / std::max(bases, 1.0);
}

MoleculeRun read_molecule_run(OwnTable& placements, const std::string& unplaced,
                              const std::string& errors, const SiteCatalog* reference) {
  MoleculeRun run;
  if (reference != nullptr) {
    for (std::size_t id = 0; const ReferenceMap& map : as_reference_maps(*reference)) {
      contig_named(reference->contig_names[id++], run).extent = extent_of(map);
    }
    run.knows_reference = true;
  }
  const std::size_t known_contigs = run.contigs.size();
  read_placements(placements, run);
  if (reference == nullptr) {
    sort_contigs(run);
  } else if (run.contigs.size() > known_contigs) {
    fail(placements.lines().name(),
         fmt::format(
             "the sites lack its contig {}; give those that `rescaf place` had, with their --key",
             quote(run.contig_names[known_contigs])));
  }
  if (!unplaced.empty()) {
    read_unplaced(unplaced, run);
  }
  if (!errors.empty()) {
    OwnTable table(errors, "an error model");
    run.errors = read_errors(table);
  }
  return run;
}

}  // namespace rescaf
