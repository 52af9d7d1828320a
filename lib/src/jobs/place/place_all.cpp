#include "jobs/place/place_all.hpp"

#include <array>
#include <utility>

#include "jobs/place/run_watch.hpp"
#include "maps/label_hash.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "place/repeated_fraction.hpp"
#include "place/run_checks.hpp"
#include "place/to_placed_molecule.hpp"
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
  std::array<std::vector<PlacedSpan>, most_molecules> spans;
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

void list_spans(const MoleculeRecord& molecule, std::span<const Placement> placements,
                std::vector<PlacedSpan>& spans) {
  spans.clear();
  for (const Placement& own : placements) {
    const auto [first, last] = std::minmax(molecule.labels[own.labels.front().label],
                                           molecule.labels[own.labels.back().label]);
    spans.push_back({own.contig, first, last, own.mapq >= confident_mapq});
  }
}

/// Finds what must be left out of a run's coverage: repeated molecules, and contigs that are too
/// short to get any.
class CoverageCheck {
 public:
  explicit CoverageCheck(std::span<const ResolvedSites::Contig> contigs)
      : contigs_(contigs), has_molecules_(contigs.size()) {}

  void add(const MoleculeRecord& molecule, std::span<const PlacedSpan> spans) {
    for (const PlacedSpan& span : spans) {
      has_molecules_[span.contig] = has_molecules_[span.contig] || span.is_confident;
    }
    if (!spans.empty()) {
      repeated_.add(hash_of_labels(molecule.labels));
    }
  }

  void finish(MoleculeCounts& counts) const {
    counts.repeated_fraction = repeated_.value();
    for (std::size_t contig = 0; contig < contigs_.size(); ++contig) {
      const auto length = static_cast<double>(extent_of(contigs_[contig].map));
      counts.reference_bases += counts_for_depth(length, has_molecules_[contig]) ? length : 0;
    }
  }

 private:
  std::span<const ResolvedSites::Contig> contigs_;
  std::vector<bool> has_molecules_;
  RepeatedFraction repeated_;
};

void place_batch(Batch& batch, const PlacementEngine& engine, std::size_t secondary,
                 const PlaceTakers& takers) {
  const bool keeps_pairs =
      takers.on_molecule || (takers.writer != nullptr && takers.writer->writes_bam());
  batch.text.clear();
  for (std::size_t i = 0; i < batch.size; ++i) {
    const MoleculeRecord& molecule = batch.molecules.at(i);
    PlacedMolecule placed;
    std::vector<Placement> placements =
        engine.place(molecule.view(), Seeding::adaptive, secondary,
                     [&](std::span<const PlacedChain> parts, const Query& query) {
                       if (keeps_pairs) {
                         placed = to_placed_molecule(
                             parts, query, engine.reference().resolved_sites, engine.model().scale);
                         placed.name = molecule.name;
                       }
                     });
    placed.number = batch.first_number + i;
    batch.in_turn.at(i) = takers.on_molecule ? takers.on_molecule(placed) : InTurn();
    batch.signs.at(i) = {molecule.view(), placements};
    list_spans(molecule, placements, batch.spans.at(i));
    if (takers.writer != nullptr) {
      takers.writer->format(molecule, std::move(placed), std::move(placements), batch.text);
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
  CoverageCheck coverage(engine.reference().resolved_sites.contigs());
  Progress progress("placing", "molecules");
  std::uint64_t molecules_read = molecules.first_number();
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
                      coverage.add(batch.molecules.at(i), batch.spans.at(i));
                      if (takers.entries != nullptr) {
                        takers.entries->add(batch.first_number + i, batch.spans.at(i));
                      }
                      if (const InTurn& rest = batch.in_turn.at(i)) {
                        rest();
                      }
                    }
                    progress.update(counts.molecules, batch.share_read);
                  },
                  batches_under_way);
  watch.finish();
  counts.has_scale_changed = watch.has_scale_changed();
  counts.has_share_changed = watch.has_share_changed();
  coverage.finish(counts);
  return counts;
}

}  // namespace rescaf
