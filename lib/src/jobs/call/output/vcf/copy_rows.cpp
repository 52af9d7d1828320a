#include "jobs/call/output/vcf/copy_rows.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "call/copy_number/parameters.hpp"
#include "jobs/call/output/vcf/vcf_samples.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

float in_hundredths(double value) {
  return static_cast<float>(std::round(100 * value) / 100);
}

/// Depth does not say which haplotype has gained, so a gain has one allele of its own and leaves
/// the others open.
std::vector<int> genotype_of_copies(const call::CopyVariant& variant, std::size_t sample) {
  const std::optional<call::CopyNumberSegment>& own = variant.samples[sample];
  std::vector alleles(static_cast<std::size_t>(std::max(own.value_or(variant.change).ploidy, 1)),
                      missing_allele);
  if (!own) {
    return alleles;
  }
  if (own->state == call::CopyState::normal ||
      (own->direction() < 0 && variant.is_carried_by(sample))) {
    std::ranges::fill(alleles, 0);
  }
  if (variant.is_carried_by(sample)) {
    std::fill_n(alleles.rbegin(), std::max(own->ploidy - own->copies, 1), 1);
  }
  return alleles;
}

void add_copy_flags(const call::CopyVariant& variant, VcfRecord& out) {
  bool are_all_mosaic = true;
  for (std::size_t sample = 0; sample < variant.samples.size(); ++sample) {
    const std::optional<call::CopyNumberSegment>& own = variant.samples[sample];
    are_all_mosaic = are_all_mosaic && (!own || !variant.is_carried_by(sample) || own->is_mosaic());
  }
  for (const auto& [flag, is_set] :
       {std::pair("MOSAIC", are_all_mosaic), {"AMPLIFIED", variant.change.is_amplified()}}) {
    if (is_set) {
      out.info.emplace_back(flag, VcfFlag());
    }
  }
}

VcfRecord copy_row(const CopyRecord& record, const VcfContext& context,
                   std::span<const std::string> samples) {
  const call::CopyVariant& variant = *record.variant;
  const auto& [start, end] = std::tie(record.start, record.end);
  const bool is_gain = variant.change.direction() > 0;
  VcfRecord out;
  out.contig = start.contig;
  out.position = start.at;
  out.id = record.id;
  out.reference = context.letters->base(start.contig, start.at - 1);
  out.alternative = fmt::format("<{}>", copy_kind);
  out.quality = capped_quality(call::phred_per_nat * log_sum(0, variant.change.log_odds));
  if (record.is_excluded) {
    out.filters.emplace_back(call::name_of(call::Filter::excluded));
  }
  out.info = {{"IMPRECISE", VcfFlag()},
              {"SVTYPE", std::string(copy_kind)},
              {"CIPOS", VcfIntegers{start.low - start.at, start.high - start.at}},
              {"END", VcfIntegers{end.at}},
              {"SVLEN", VcfIntegers{end.at - start.at}},
              {"CIEND", VcfIntegers{end.low - end.at, end.high - end.at}},
              {"CHANGE", std::string(is_gain ? "gain" : "loss")}};
  if (!record.junctions.empty()) {
    out.info.emplace_back("JUNCTIONS", fmt::to_string(fmt::join(record.junctions, ",")));
  }
  add_copy_flags(variant, out);
  for (std::size_t sample = 0; sample < samples.size(); ++sample) {
    out.samples.push_back({genotype_of_copies(variant, sample), {}});
  }
  add_copy_columns(variant, out);
  if (context.is_joint) {
    add_allele_counts(out);
    add_origins(variant.de_novo, variant.somatic, samples, out);
  }
  context.genes->add_covered_to(out.info, start, end);
  return out;
}

}  // namespace

void add_copy_columns(const call::CopyVariant& variant, VcfRecord& out) {
  for (std::size_t sample = 0; sample < variant.samples.size(); ++sample) {
    if (const std::optional<call::CopyNumberSegment>& own = variant.samples[sample]) {
      const double margin = call::params::interval_deviations * own->deviation;
      out.samples[sample].fields.insert(
          out.samples[sample].fields.end(),
          {{"CN", VcfIntegers{own->copies}},
           {"CNE", VcfFloats{in_hundredths(own->estimate)}},
           {"CNI", VcfFloats{in_hundredths(std::max(own->estimate - margin, 0.0)),
                             in_hundredths(own->estimate + margin)}},
           {"CF", VcfFloats{in_hundredths(own->cell_fraction())}}});
    }
  }
  if (variant.change.is_on_circle) {
    out.info.emplace_back("CIRCULAR", VcfFlag());
  }
}

void add_copy_records(std::span<const CopyRecord> records, const VcfContext& context,
                      VcfContent& content) {
  for (const CopyRecord& record : records) {
    if (context.wanted->holds(record.start.contig, record.start.at)) {
      content.records.push_back(copy_row(record, context, content.samples));
    }
  }
  sort_records(content);
}

}  // namespace rescaf
