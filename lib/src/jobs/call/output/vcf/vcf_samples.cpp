#include "jobs/call/output/vcf/vcf_samples.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/results/variants/joint_lines.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "support/percent_encoding.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

constexpr double fraction_steps_in_vcf = 1000;

float rounded_to(double value, double steps) {
  return static_cast<float>(std::round(value * steps) / steps);
}

void add_supporting_maps(const call::Variant& variant, VcfRecord& out) {
  std::vector<std::string> names;
  names.reserve(variant.consensus.supporters.size());
  for (const call::SupportingMolecule& map : variant.consensus.supporters) {
    names.push_back(percent_encoded(map.name, joint_lines::special_characters));
  }
  out.info.emplace_back("MAPS", fmt::to_string(fmt::join(names, ",")));
  out.samples = {{{missing_allele}, {}}};
}

VcfSample column_of(const call::SampleEvidence& sample, const call::Genotype& genotype,
                    bool is_known, bool is_dropped) {
  VcfSample out;
  out.genotype.assign(static_cast<std::size_t>(genotype.ploidy), is_known ? 1 : missing_allele);
  if (is_known) {
    std::fill_n(out.genotype.begin(), genotype.ploidy - genotype.copies,
                genotype.has_other_allele ? missing_allele : 0);
  }
  if (!is_dropped) {
    out.fields.emplace_back("GQ", VcfIntegers{is_known ? capped_quality(genotype.quality) : 0});
  }
  out.fields.emplace_back("AD", VcfIntegers{static_cast<std::int64_t>(sample.ref_count),
                                            static_cast<std::int64_t>(sample.alt_count)});
  out.fields.emplace_back(
      "AF", sample.unknown ? VcfFloats()
                           : VcfFloats{rounded_to(genotype.fraction, fraction_steps_in_vcf)});
  if (genotype.is_amplified) {
    out.fields.emplace_back("JCN", VcfFloats{rounded_to(genotype.junction_copies, 10)});
  }
  return out;
}

/// The keys are those of the flag, of the samples' names and of their qualities.
void add_new_in(std::span<const call::NewIn> found, std::array<const char*, 3> keys,
                std::span<const std::string> samples, VcfRecord& out) {
  std::vector<std::string> names;
  VcfIntegers qualities;
  for (const auto& [sample, log_odds] : found) {
    names.push_back(percent_encoded(samples[sample], joint_lines::special_characters));
    qualities.push_back(capped_quality(call::phred_per_nat * log_sum(0, log_odds)));
  }
  out.info.insert(out.info.end(), {{keys[0], VcfFlag()},
                                   {keys[1], fmt::to_string(fmt::join(names, ","))},
                                   {keys[2], qualities}});
}

}  // namespace

std::int64_t capped_quality(double quality) {
  constexpr double max_quality = 99;  // as other callers cap it
  return std::llrint(std::min(quality, max_quality));
}

void add_allele_counts(VcfRecord& out) {
  std::int64_t copies = 0;
  std::int64_t alleles = 0;
  std::int64_t samples = 0;
  for (const VcfSample& sample : out.samples) {
    const auto own =
        std::ssize(sample.genotype) - std::ranges::count(sample.genotype, missing_allele);
    copies += std::ranges::count(sample.genotype, 1);
    alleles += own;
    samples += own > 0 ? 1 : 0;
  }
  out.info.insert(
      out.info.end(),
      {{"AC", VcfIntegers{copies}}, {"AN", VcfIntegers{alleles}}, {"NS", VcfIntegers{samples}}});
  if (alleles > 0) {
    out.info.emplace_back("AF",
                          VcfFloats{static_cast<float>(copies) / static_cast<float>(alleles)});
  }
}

void add_origins(std::span<const call::NewIn> de_novo, std::span<const call::NewIn> somatic,
                 std::span<const std::string> samples, VcfRecord& out) {
  if (!de_novo.empty() && out.filters.empty()) {
    add_new_in(de_novo, {"DENOVO", "DENOVO_IN", "DNQ"}, samples, out);
  }
  if (!somatic.empty() && out.filters.empty()) {
    add_new_in(somatic, {"SOMATIC", "SOMATIC_IN", "SQ"}, samples, out);
  }
}

void add_sample_columns(const call::JointVariant& joint, bool is_breakend, VcfRecord& out) {
  const bool is_dropped = joint.variant.dropped_by.has_value();
  std::size_t carriers = 0;
  std::size_t mosaics = 0;
  bool is_amplified = false;
  for (const call::SampleEvidence& sample : joint.samples) {
    if (!sample.genotype) {
      add_supporting_maps(joint.variant, out);
      return;
    }
    const call::Genotype& genotype = *sample.genotype;
    const bool is_known = !is_dropped && sample.has_genotype(is_breakend);
    out.samples.push_back(column_of(sample, genotype, is_known, is_dropped));
    carriers += sample.is_carrier() ? 1U : 0U;
    mosaics += is_known && genotype.is_mosaic ? 1U : 0U;
    is_amplified = is_amplified || genotype.is_amplified;
  }
  if (mosaics > 0 && mosaics == carriers) {
    out.info.emplace_back("MOSAIC", VcfFlag());
  }
  if (is_amplified) {
    out.info.emplace_back("AMPLIFIED", VcfFlag());
  }
}

void add_joint_fields(const call::JointVariant& joint, std::span<const std::string> samples,
                      VcfRecord& out) {
  const auto is_mosaic = [](const call::SampleEvidence& sample) {
    return sample.is_carrier() && sample.genotype.value_or(call::Genotype{}).is_mosaic;
  };
  const bool has_mosaic = std::ranges::any_of(joint.samples, is_mosaic);
  const bool has_unknown = std::ranges::any_of(
      joint.samples, [](const call::SampleEvidence& sample) { return sample.unknown.has_value(); });
  for (std::size_t i = 0; i < joint.samples.size(); ++i) {
    const call::SampleEvidence& sample = joint.samples[i];
    if (has_mosaic) {
      out.samples[i].fields.emplace_back("MOS", VcfIntegers{is_mosaic(sample) ? 1 : 0});
    }
    if (has_unknown) {
      out.samples[i].fields.emplace_back(
          "FT", std::string(sample.unknown ? name_of(*sample.unknown) : "PASS"));
    }
  }
  add_allele_counts(out);
  add_origins(joint.de_novo, joint.somatic, samples, out);
  if (!joint.somatic.empty() && out.filters.empty()) {
    VcfFloats fractions;
    for (const call::NewIn& tumour : joint.somatic) {
      fractions.push_back(
          rounded_to(joint.samples[tumour.sample].genotype.value_or(call::Genotype{}).fraction,
                     fraction_steps_in_vcf));
    }
    out.info.emplace_back("SOMATIC_AF", std::move(fractions));
  }
}

}  // namespace rescaf
