#include "formats/results/bam/bam_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/results/bam/bam_cigar.hpp"
#include "formats/results/bam/bam_tags.hpp"
#include "formats/results/bam/sorted_bam.hpp"

namespace rescaf {
namespace {

void check_made(int status) {
  if (status < 0) {
    throw std::bad_alloc();
  }
}

std::uint16_t flags_of(const Placement& placement, bool is_first) {
  const int kind = placement.is_secondary ? BAM_FSECONDARY : BAM_FSUPPLEMENTARY;
  return static_cast<std::uint16_t>((placement.strand == '-' ? BAM_FREVERSE : 0) |
                                    (is_first ? 0 : kind));
}

}  // namespace

void BamRecordMaker::append(const MoleculeRecord& given, const PlacedMolecule& molecule,
                            std::span<const PlacedPart> rows, std::string& out) const {
  const BamRecord record = new_bam_record();
  const std::string name = as_read_name(given.name);
  const auto finish = [&](RecordFacts facts) {
    facts.input_labels = static_cast<std::uint32_t>(given.labels.size());
    check_made(bam_aux_update_str(record.get(), "RG", -1, header_->groups.front().id.c_str()));
    add_molecule_tags(molecule, facts, header_->contigs, *record);
    pack_record(*record, out);
  };
  if (rows.empty()) {
    check_made(bam_set1(record.get(), name.size(), name.c_str(), BAM_FUNMAP, -1, -1, 0, 0, nullptr,
                        -1, -1, 0, 0, nullptr, nullptr, 0));
    finish({});
  }

  std::vector<std::vector<std::uint32_t>> cigars;
  std::vector<std::string> split_entries;
  for (const PlacedPart& row : rows) {
    const Placement& placement = *row.placement;
    cigars.push_back(cigar_of(row, rates_));
    split_entries.push_back(rows.size() == 1 || placement.is_secondary
                                ? ""
                                : fmt::format("{},{},{},{},{},0;",
                                              header_->contigs[placement.contig].name,
                                              row.start() + 1, placement.strand,
                                              summed_cigar(cigars.back()), placement.mapq));
  }
  for (std::uint32_t i = 0; i < rows.size(); ++i) {
    const PlacedPart& row = rows[i];
    const Placement& placement = *row.placement;
    check_made(bam_set1(record.get(), name.size(), name.c_str(), flags_of(placement, i == 0),
                        static_cast<std::int32_t>(placement.contig),
                        std::min(row.start(), row.contig_length - 1),
                        static_cast<std::uint8_t>(placement.mapq), cigars[i].size(),
                        cigars[i].data(), -1, -1, 0, 0, nullptr, nullptr, 0));
    std::string others;
    for (std::size_t other = 0; other < rows.size() && !placement.is_secondary; ++other) {
      others += other == i ? "" : split_entries[other];
    }
    if (!others.empty()) {
      check_made(bam_aux_update_str(record.get(), "SA", -1, others.c_str()));
    }
    const auto [first, last] =
        std::minmax({row.on_molecule(row.first()), row.on_molecule(row.last())});
    finish({.row = i, .first_label = std::llround(first), .last_label = std::llround(last)});
  }
}

}  // namespace rescaf
