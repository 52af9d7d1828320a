#include "report/molecules/read_run.hpp"

#include <fmt/format.h>

#include "formats/results/placements/error_table.hpp"
#include "support/messages.hpp"
#include "support/progress.hpp"

namespace rescaf {
namespace {

void read_unplaced(const std::string& path, MoleculeRun& run) {
  OwnTable table(path, "the unplaced molecules");
  if (!table.next(1) || !table.line().starts_with(unplaced_header)) {
    table.fail("their header is missing");
  }
  while (table.next(4)) {
    run.add(UnplacedRow{table[0], table.number(1), static_cast<std::size_t>(table.number(2)),
                        table[3]});
  }
  run.knows_unplaced = true;
}

}  // namespace

MoleculeRun read_molecule_run(PlacedReader& placements, const std::string& unplaced,
                              const std::string& errors, const SiteCatalog* reference) {
  MoleculeRun run;
  run.knows_mapq = placements.has_mapq();
  if (reference != nullptr) {
    run.set_reference(*reference);
  }
  const std::size_t known_contigs = run.contigs.size();
  Progress progress("reading", "molecules");
  for (PlacedRow row; placements.next(row);) {
    run.add(row);
    if (run.placed() % (1U << 16) == 0) {
      progress.update(run.placed(), placements.lines().share_read());
    }
  }
  if (reference == nullptr) {
    run.sort_contigs();
  } else if (run.contigs.size() > known_contigs) {
    fail(placements.lines().name(),
         fmt::format(
             "the sites lack its contig {}; give those that it was placed on, with their --key",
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
