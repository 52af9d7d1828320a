#include "jobs/repeats/repeat_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/results/repeats/repeat_tables.hpp"

namespace rescaf {
namespace {

std::string whole_bases(double bases) {
  return std::isfinite(bases) ? fmt::to_string(std::llround(bases)) : ".";
}

std::string position_list(std::span<const double> positions) {
  std::vector<std::string> cells(positions.size());
  std::ranges::transform(positions, cells.begin(), whole_bases);
  return cells.empty() ? "." : fmt::to_string(fmt::join(cells, ","));
}

/// Only a long unit can be measured to a tenth.
std::string unit_count(double change, const RepeatLocus& locus) {
  constexpr Position long_unit = 500;
  const double units = length_with(change, locus) / static_cast<double>(locus.unit);
  return std::isfinite(units) ? fmt::format("{:.{}f}", units, locus.unit >= long_unit ? 1 : 0)
                              : ".";
}

std::string size_cells(const repeats::Allele& allele, const RepeatLocus& locus) {
  if (!allele.has_size()) {
    return ".\t.\t.\t.\t.\t.";
  }
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}", whole_bases(allele.change), whole_bases(allele.low),
                     whole_bases(allele.high), unit_count(allele.change, locus),
                     unit_count(allele.low, locus), unit_count(allele.high, locus));
}

std::string_view mosaic_cell(const repeats::Allele& allele) {
  if (!allele.has_size()) {
    return ".";
  }
  if (allele.is_extra) {
    return "extra";
  }
  return allele.spread > 0 ? "spread" : "no";
}

std::string measurement_cells(const repeats::Measurement& molecule) {
  const std::string allele = molecule.allele ? fmt::to_string(*molecule.allele + 1) : ".";
  if (molecule.labels.empty()) {
    return allele + "\t.\t.\t.\t.\t.\t.";
  }
  const bool has_size = molecule.evidence != repeats::Evidence::no_flank;
  return fmt::format(
      "{}\t{}\t{}\t{}\t{}\t{}\t{}", allele, has_size ? whole_bases(molecule.change) : ".",
      has_size ? whole_bases(std::sqrt(molecule.variance)) : ".",
      molecule.flank_name.empty() ? "." : molecule.flank_name, whole_bases(molecule.first_base),
      whole_bases(molecule.end_base), position_list(molecule.labels));
}

}  // namespace

double length_with(double change, const RepeatLocus& locus) {
  return std::max(static_cast<double>(locus.end - locus.start) + change, 0.0);
}

std::string allele_table_text(const ListedLoci& loci, std::span<const SizedSample> samples) {
  std::string text = fmt::format("{}\n", allele_table::header);
  for (std::size_t i = 0; i < loci.rows.size(); ++i) {
    const RepeatLocus& locus = loci.rows[i];
    for (const SizedSample& sample : samples) {
      for (std::size_t number = 0; const repeats::Allele& allele : sample.results[i].alleles) {
        text += fmt::format(
            "{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", locus.name, sample.name,
            ++number, allele_table::statuses.at(static_cast<std::size_t>(allele.status)).name,
            size_cells(allele, locus), allele.molecules,
            allele.fraction > 0 ? fmt::format("{:.2f}", allele.fraction) : ".", mosaic_cell(allele),
            allele.spread > 0 ? whole_bases(allele.spread) : ".",
            allele.flank.empty() ? "." : allele.flank, position_list(allele.labels_beyond),
            locus.contig, locus.start, locus.end, locus.unit);
      }
    }
  }
  return text;
}

std::string measurement_table_text(const ListedLoci& loci, std::span<const SizedSample> samples) {
  std::string text = fmt::format("{}\n", measurement_table::header);
  for (std::size_t i = 0; i < loci.rows.size(); ++i) {
    for (const SizedSample& sample : samples) {
      for (const repeats::Measurement& molecule : sample.results[i].molecules) {
        text += fmt::format(
            "{}\t{}\t{}\t{}\t{}\n", loci.rows[i].name, sample.name, molecule.molecule,
            measurement_table::evidence_names.at(static_cast<std::size_t>(molecule.evidence)),
            measurement_cells(molecule));
      }
    }
  }
  return text;
}

}  // namespace rescaf
