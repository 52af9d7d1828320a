#include "jobs/call/output/call_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/results/variants/evidence_table.hpp"

namespace rescaf {

namespace {

std::string sample_cell(std::span<const std::string> samples, std::size_t sample) {
  return samples.size() > 1 ? '\t' + samples[sample] : "";
}

std::string_view sample_heading(std::span<const std::string> samples) {
  return samples.size() > 1 ? evidence_table::sample_column : "";
}

void add_plot_rows(const std::string& id, const call::EvidencePlot& plot, const std::string& sample,
                   const call::Genome& genome, const SiteCatalog& catalog, std::string& text) {
  const double origin = origin_at(plot.anchor, genome);
  const auto on_contig = [&](double at) { return std::llround(at - origin); };
  const auto add = [&](std::string_view kind, const call::EvidencePlot::Track& row) {
    std::vector<Position> positions(row.positions.size());
    std::ranges::transform(row.positions, positions.begin(), on_contig);
    text += fmt::format(
        "{}\t{}\t{}\t{}\t{}\t{}\t{}{}{}\n", id, catalog.contig_names[genome.contig_at(plot.anchor)],
        kind, row.molecule.empty() ? "." : row.molecule, on_contig(row.start), on_contig(row.end),
        fmt::join(positions, ","), positions.empty() ? "." : "", sample);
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

}  // namespace

std::string evidence_text(std::span<const NamedVariant> variants,
                          std::span<const std::string> samples, const call::Genome& genome,
                          const SiteCatalog& catalog) {
  std::string text = fmt::format("{}{}\n", evidence_table::header, sample_heading(samples));
  for (const auto& [id, joint] : variants) {
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
      for (const call::EvidencePlot& plot : joint->samples[sample].plots) {
        add_plot_rows(id, plot, sample_cell(samples, sample), genome, catalog, text);
      }
    }
  }
  return text;
}

void write_support(std::span<const NamedVariant> variants, std::span<const std::string> samples,
                   OutputFile& out) {
  out.write(fmt::format("call\tmolecule\tallele\tlog_odds{}\n", sample_heading(samples)));
  for (const auto& [id, joint] : variants) {
    if (!joint->samples.front().genotype) {
      for (const call::SupportingMolecule& map : joint->variant.consensus.supporters) {
        out.write(fmt::format("{}\t{}\talt\tNA\n", id, map.name));
      }
      continue;
    }
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
      for (const auto& [molecule, log_odds] : joint->samples[sample].support) {
        out.write(fmt::format("{}\t{}\t{}\t{:.1f}{}\n", id, molecule, log_odds > 0 ? "alt" : "ref",
                              log_odds / std::numbers::ln10, sample_cell(samples, sample)));
      }
    }
  }
}

}  // namespace rescaf
