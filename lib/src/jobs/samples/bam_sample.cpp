#include "jobs/samples/bam_sample.hpp"

#include <algorithm>
#include <cmath>

#include "formats/bionano/map_names.hpp"
#include "pipeline/parallel.hpp"
#include "place/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// A record's place in the order of an XMAP.
struct XmapRow {
  std::uint64_t molecule;
  std::uint32_t row;
  PlacedSpan span;
};

struct RecordBatch {
  static constexpr std::size_t most_records = 256;

  struct Item {
    BamRecord record = new_bam_record();
    RecordFacts facts;
    std::uint64_t number = 0;
    SampleScan::Prepared molecule;
  };

  bool read(PlacedBam& bam) {
    for (size = 0; size < most_records && bam.next(*items.at(size).record);) {
      size += (items.at(size).record->core.flag & BAM_FSECONDARY) == 0 ? 1U : 0U;
    }
    return size > 0;
  }

  std::array<Item, most_records> items;
  std::size_t size = 0;
};

void count_record(const bam1_core_t& core, const RecordFacts& facts, MoleculeCounts& counts) {
  const bool is_placed = (core.flag & BAM_FUNMAP) == 0;
  const bool is_long = facts.input_labels >= min_labels_to_expect_place;
  ++counts.molecules;
  counts.placed += is_placed ? 1 : 0;
  counts.confident += is_placed && core.qual >= confident_mapq ? 1 : 0;
  counts.long_molecules += is_long ? 1 : 0;
  counts.long_placed += is_long && is_placed ? 1 : 0;
}

void number_entries(std::vector<XmapRow> rows, XmapEntries& entries) {
  std::ranges::sort(rows, {}, [](const XmapRow& one) { return std::pair(one.molecule, one.row); });
  std::vector<PlacedSpan> spans;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    spans.push_back(rows[i].span);
    if (i + 1 == rows.size() || rows[i + 1].molecule != rows[i].molecule) {
      entries.add(rows[i].molecule, std::exchange(spans, {}));
    }
  }
}

/// The ranges of a contig whose records may lie in a range of the axis. A circle has one for each
/// turn.
std::vector<std::pair<Position, Position>> ranges_near(call::AxisRange range,
                                                       const ResolvedSites::Contig& contig) {
  // A record's ends are sites, and may lie a little inside those of its part.
  constexpr double margin = 10'000;
  const Position low =
      std::llround(std::max(range.low - margin, contig.first_base) - contig.origin);
  const Position high =
      std::llround(std::min(range.high + margin, contig.end_base) - contig.origin);
  if (!contig.is_circle()) {
    return {{low, high + 1}};
  }
  const Position turn = contig.map.length;
  if (high - low >= turn) {
    return {{0, turn}};
  }
  const Position start = ((low % turn) + turn) % turn;
  const Position end = start + high - low + 1;
  return {{start, end}, {0, std::max<Position>(end - turn, 1)}, {start + turn, end + turn}};
}

}  // namespace

BamSample::BamSample(std::string path, std::string temp_dir, std::size_t samples)
    : path_(std::move(path)), temp_dir_(std::move(temp_dir)), samples_(samples) {
  InputFile input(path_);
  const bool can_be_reopened = !input.local_path().empty();
  bam_ = std::make_unique<PlacedBam>(std::move(input));
  file_ = bam_->name();
  header_ = bam_->header();
  // A cohort may have more samples than a process may have open files.
  if (can_be_reopened) {
    bam_.reset();
  }
}

void BamSample::set_contigs(std::vector<std::optional<std::uint32_t>> in_reference,
                            std::size_t contigs) {
  in_reference_ = std::move(in_reference);
  in_header_.resize(contigs);
  for (std::uint32_t own = 0; own < in_reference_.size(); ++own) {
    if (const auto contig = in_reference_[own]) {
      in_header_[*contig] = own;
    }
  }
}

RecordFacts BamSample::decode(const bam1_t& record, PlacedMolecule& molecule) const {
  const RecordFacts facts = bam_->decode(record, molecule);
  for (PlacedMolecule::Part& part : molecule.parts) {
    const auto contig = in_reference_[part.contig];
    if (!contig) {
      fail(file_, fmt::format("a molecule lies on {}, which the sites lack; give the sites that it "
                              "was placed on",
                              quote(header_.contigs[part.contig].name)));
    }
    part.contig = *contig;
  }
  return facts;
}

void BamSample::reopen() {
  if (!bam_) {
    bam_ = std::make_unique<PlacedBam>(InputFile(path_));
    if (bam_->header().contigs != header_.contigs) {
      fail(file_, "the file has changed while it was read; run again");
    }
  }
}

void BamSample::prepare_regions(const call::Genome& genome) {
  reopen();
  if (bam_->load_index()) {
    bam_->close_stream();
  } else {
    SampleSource::prepare_regions(genome);
  }
}

void BamSample::scan(SampleScan& out) {
  reopen();
  if (!bam_->load_index()) {
    log::info("{} has no index that is as new as it, so it is copied to a temporary file", file_);
    store_ = std::make_unique<MoleculeStore>(temp_dir_, samples_);
  }
  std::vector<XmapRow> rows;
  const auto prepare = [&](RecordBatch::Item& item) {
    PlacedMolecule molecule;
    item.facts = decode(*item.record, molecule);
    item.number = molecule.number;
    item.molecule = out.prepare(std::move(molecule), store_.get());
  };
  const auto add = [&](const RecordBatch::Item& item) {
    const bam1_core_t& core = item.record->core;
    const bool is_primary = (core.flag & BAM_FSUPPLEMENTARY) == 0;
    out.add(item.molecule, is_primary, store_.get());
    if (is_primary) {
      count_record(core, item.facts, out.counts);
    }
    if (out.entries && core.tid >= 0) {
      out.are_names_numbers = out.are_names_numbers && as_map_id(bam_get_qname(item.record.get()));
      rows.push_back({item.number,
                      item.facts.row,
                      {in_reference_[static_cast<std::size_t>(core.tid)].value_or(0),
                       static_cast<double>(item.facts.first_label),
                       static_cast<double>(item.facts.last_label), true}});
    }
  };
  in_order<RecordBatch>(
      [&](RecordBatch& batch) { return batch.read(*bam_); },
      [&](RecordBatch& batch) { std::for_each_n(batch.items.begin(), batch.size, prepare); },
      [&](const RecordBatch& batch) { std::for_each_n(batch.items.begin(), batch.size, add); });
  if (!store_) {
    bam_->check_index();
  }
  if (out.entries) {
    number_entries(std::move(rows), *out.entries);
  }
  out.counts.has_scale_changed = header_.has_scale_changed;
  out.counts.has_share_changed = header_.has_share_changed;
}

std::vector<PlacedMolecule> BamSample::fetch(call::AxisRange range,
                                             const call::Genome& genome) const {
  if (store_) {
    return store_->read(range);
  }
  std::vector<PlacedMolecule> molecules;
  const std::uint32_t last = genome.contig_at(range.high);
  for (std::uint32_t contig = genome.contig_at(range.low); contig <= last; ++contig) {
    const ResolvedSites::Contig& own = genome.contigs()[contig];
    const std::optional<std::uint32_t> number = in_header_[contig];
    if (!number || own.end_site == own.first_site ||
        !range.overlaps(own.first_base, own.end_base)) {
      continue;
    }
    for (const auto& [start, end] : ranges_near(range, own)) {
      bam_->visit_region(*number, start, end, [&](const bam1_t& record) {
        if ((record.core.flag & BAM_FSECONDARY) == 0) {
          decode(record, molecules.emplace_back());
        }
      });
    }
  }
  return molecules;
}

}  // namespace rescaf
