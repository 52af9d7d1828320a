#include "jobs/place/place_all.hpp"

#include <array>
#include <utility>

#include "jobs/place/run_watch.hpp"
#include "pipeline/parallel.hpp"
#include "support/progress.hpp"

namespace rescaf {
namespace {

struct Batch {
  static constexpr std::size_t most_molecules = 32;
  static constexpr std::size_t enough_labels = 1500;

  bool read(SampledMolecules& source, std::uint64_t& molecules_read) {
    first_number = molecules_read;
    share_read = source.share_read();
    size = 0;
    for (std::size_t labels = 0;
         size < most_molecules && labels < enough_labels && source.next(molecules.at(size));) {
      labels += molecules.at(size++).labels.size();
    }
    molecules_read += size;
    return size > 0;
  }

  std::array<MoleculeRecord, most_molecules> molecules;
  std::array<RunSign, most_molecules> signs;
  std::array<InTurn, most_molecules> in_turn;
  std::size_t size = 0;
  std::uint64_t first_number = 0;
  double share_read = 0;
  PlacedText text;
};

void add_rows(const PlacedText& text, MoleculeRun& run) {
  for (const PlacedRow& row : text.rows) {
    run.add(row);
  }
  for (const UnplacedRow& row : text.unplaced_rows) {
    run.add(row);
  }
}

void place_batch(Batch& batch, const PlacementEngine& engine, std::size_t secondary,
                 const PlaceTakers& takers) {
  batch.text.clear();
  for (std::size_t i = 0; i < batch.size; ++i) {
    const MoleculeRecord& molecule = batch.molecules.at(i);
    const std::uint64_t number = batch.first_number + i;
    std::vector<Placement> placements = engine.place(
        molecule.view(), Seeding::adaptive, secondary,
        [&](std::span<const PlacedChain> parts, const Query& query) {
          batch.in_turn.at(i) =
              takers.on_parts ? takers.on_parts(molecule, number, parts, query) : InTurn();
        });
    batch.signs.at(i) = {molecule.view(), placements};
    if (takers.writer != nullptr) {
      takers.writer->format(molecule, number, std::move(placements), batch.text);
    } else {
      batch.text.counts.add(molecule.view(), placements);
      for (const Placement& own : placements) {
        batch.text.counts.placed_bases +=
            static_cast<double>(own.labels.back().position - own.labels.front().position);
      }
    }
  }
}

}  // namespace

MoleculeCounts place_all(SampledMolecules& molecules, const PlacementEngine& engine,
                         std::size_t secondary, const PlaceTakers& takers) {
  MoleculeCounts counts;
  RunWatch watch(engine.model());
  Progress progress("placing", "molecules");
  std::uint64_t molecules_read = 0;
  // A batch that is hard to place must not hold up the other threads.
  const std::size_t batches_under_way = 8 * thread_count();
  in_order<Batch>([&](Batch& batch) { return batch.read(molecules, molecules_read); },
                  [&](Batch& batch) { place_batch(batch, engine, secondary, takers); },
                  [&](const Batch& batch) {
                    if (takers.writer != nullptr) {
                      takers.writer->write(batch.text);
                    }
                    counts.add(batch.text.counts);
                    if (takers.reported != nullptr) {
                      add_rows(batch.text, *takers.reported);
                    }
                    for (std::size_t i = 0; i < batch.size; ++i) {
                      watch.add(batch.signs.at(i), batch.molecules.at(i).name);
                      if (const InTurn& rest = batch.in_turn.at(i)) {
                        rest();
                      }
                    }
                    progress.update(counts.molecules, batch.share_read);
                  },
                  batches_under_way);
  watch.finish();
  return counts;
}

}  // namespace rescaf
