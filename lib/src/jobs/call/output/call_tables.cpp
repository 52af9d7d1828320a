#include "jobs/call/output/call_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "call/genotype/genotype.hpp"
#include "formats/results/run_figures.hpp"
#include "formats/results/variants/evidence_table.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {

std::string copy_number_text(std::span<const call::CopyNumberSegment> segments,
                             const SiteCatalog& catalog, std::span<const int> ploidies) {
  std::string text;
  constexpr double most_score = 1000;
  for (const call::CopyNumberSegment& segment : segments) {
    const int ploidy = ploidies[segment.contig];
    const std::string_view change = segment.copies > ploidy ? "gain" : "loss";
    text += fmt::format("{}\t{}\t{}\t{}\t{:.0f}\t.\t{:.2f}\t{}\t{}\n",
                        catalog.contig_names[static_cast<std::uint32_t>(segment.contig)],
                        std::llround(segment.start), std::llround(segment.end), segment.copies,
                        std::min(call::phred_per_nat * log_sum(0, segment.log_odds), most_score),
                        segment.estimate, ploidy, segment.copies == ploidy ? "normal" : change);
  }
  return text;
}

double checksum_of(std::span<const call::CopyNumberSegment> segments) {
  CopyNumberSum sum;
  for (const call::CopyNumberSegment& segment : segments) {
    sum.add(std::llround(segment.start), std::llround(segment.end), segment.estimate);
  }
  return sum.value();
}

std::string evidence_text(std::span<const CallRecord> records, const call::Genome& genome,
                          const SiteCatalog& catalog) {
  std::string text = fmt::format("{}\n", evidence_table::header);
  for (const CallRecord& record : records) {
    for (const call::EvidencePlot& plot : record.variant->plots) {
      const double origin = origin_at(plot.anchor, genome);
      const auto on_contig = [&](double at) { return std::llround(at - origin); };
      const auto add = [&](std::string_view kind, const call::EvidencePlot::Track& row) {
        std::vector<Position> positions(row.positions.size());
        std::ranges::transform(row.positions, positions.begin(), on_contig);
        text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}{}\n", record.id,
                            catalog.contig_names[genome.contig_at(plot.anchor)], kind,
                            row.molecule.empty() ? "." : row.molecule, on_contig(row.start),
                            on_contig(row.end), fmt::join(positions, ","),
                            positions.empty() ? "." : "");
      };
      add(evidence_table::reference_map, plot.reference);
      add(evidence_table::allele_map, plot.allele);
      for (const call::EvidencePlot::Track& row : plot.without) {
        add(evidence_table::without_allele, row);
      }
      for (const call::EvidencePlot::Track& row : plot.with) {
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
      for (const call::SupportingMolecule& map : variant.consensus.supporters) {
        out.write(fmt::format("{}\t{}\talt\tNA\n", record.id, map.name));
      }
      continue;
    }
    for (const call::AlleleScore& allele_score : call::informative_scores(variant)) {
      out.write(fmt::format(
          "{}\t{}\t{}\t{:.1f}\n", record.id, variant.molecule_names.at(allele_score.molecule),
          allele_score.log_odds > 0 ? "alt" : "ref", allele_score.log_odds / std::numbers::ln10));
    }
  }
}

}  // namespace rescaf
