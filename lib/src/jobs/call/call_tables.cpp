#include "jobs/call/call_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "call/genotype.hpp"
#include "formats/results/evidence_table.hpp"
#include "support/log_sum.hpp"

namespace rescaf {

std::string copy_number_text(std::span<const call::Segment> segments, const SiteCatalog& catalog,
                             std::span<const int> ploidies) {
  std::string text;
  constexpr double most_score = 1000;
  for (const call::Segment& segment : segments) {
    const int ploidy = ploidies[segment.contig];
    const std::string_view change = segment.copies > ploidy ? "gain" : "loss";
    text += fmt::format("{}\t{}\t{}\t{}\t{:.0f}\t.\t{:.2f}\t{}\t{}\n",
                        catalog.contig_names[static_cast<std::uint32_t>(segment.contig)],
                        std::llround(segment.start), std::llround(segment.end), segment.copies,
                        std::min(call::mapq_per_nat * log_sum(0, segment.log_odds), most_score),
                        segment.estimate, ploidy, segment.copies == ploidy ? "normal" : change);
  }
  return text;
}

std::string evidence_text(std::span<const CallRecord> records, const call::Genome& genome,
                          const SiteCatalog& catalog) {
  std::string text = fmt::format("{}\n", evidence_table::header);
  for (const CallRecord& record : records) {
    for (const call::Picture& picture : record.variant->pictures) {
      const double origin = origin_at(picture.anchor, genome);
      const auto on_contig = [&](double at) { return std::llround(at - origin); };
      const auto add = [&](std::string_view kind, const call::Picture::Row& row) {
        std::vector<Position> marks(row.marks.size());
        std::ranges::transform(row.marks, marks.begin(), on_contig);
        text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}{}\n", record.id,
                            catalog.contig_names[genome.contig_at(picture.anchor)], kind,
                            row.molecule.empty() ? "." : row.molecule, on_contig(row.start),
                            on_contig(row.end), fmt::join(marks, ","), marks.empty() ? "." : "");
      };
      add(evidence_table::reference_map, picture.reference);
      add(evidence_table::allele_map, picture.allele);
      for (const call::Picture::Row& row : picture.without) {
        add(evidence_table::without_allele, row);
      }
      for (const call::Picture::Row& row : picture.with) {
        add(evidence_table::with_allele, row);
      }
    }
  }
  return text;
}

void write_support(std::span<const CallRecord> records, OutputFile& out) {
  out.write("call\tmolecule\tallele\tlog_odds\n");
  for (const CallRecord& record : records) {
    const call::Variant& variant = *record.variant;
    if (!variant.genotype) {
      for (const call::Specimen& map : variant.junction.specimens) {
        out.write(fmt::format("{}\t{}\talt\tNA\n", record.id, map.name));
      }
      continue;
    }
    for (const call::Vote& vote : call::telling_votes(variant)) {
      out.write(fmt::format("{}\t{}\t{}\t{:.1f}\n", record.id,
                            variant.voter_names.at(vote.molecule),
                            vote.log_odds > 0 ? "alt" : "ref", vote.log_odds / std::numbers::ln10));
    }
  }
}

}  // namespace rescaf
