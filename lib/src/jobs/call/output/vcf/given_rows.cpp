#include "jobs/call/output/vcf/given_rows.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/call/output/vcf/vcf_rows.hpp"
#include "jobs/call/output/vcf/vcf_samples.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

void add_given_samples(const GivenRecord& record, std::span<const call::JointVariant> genotyped,
                       std::span<const std::string> samples, VcfRecord& out) {
  if (const auto* const reason = std::get_if<call::NoGenotype>(&record.outcome)) {
    out.filters = {std::string(name_of(*reason))};
    out.samples.assign(samples.size(),
                       {{missing_allele, missing_allele}, {{"FT", out.filters.front()}}});
    return;
  }
  const call::JointVariant& joint = genotyped[std::get<std::size_t>(record.outcome)];
  if (const auto reason = joint.samples.front().unknown;
      reason &&
      std::ranges::all_of(joint.samples, [](const auto& one) { return one.unknown.has_value(); })) {
    out.filters = {std::string(name_of(*reason))};
  }
  add_sample_columns(joint, joint.variant.type == call::SvType::breakend, out);
  add_joint_fields(joint, samples, out);
}

}  // namespace

void add_given_records(std::span<const GivenRecord> given,
                       std::span<const call::JointVariant> genotyped, const GeneNotes& genes,
                       const call::Genome& genome, VcfContent& content) {
  NameTable contigs;
  std::ranges::for_each(content.contigs, [&](const std::string& name) { contigs.intern(name); });
  for (const GivenRecord& record : given) {
    VcfRecord& out = content.records.emplace_back(record.fields);
    out.contig = contigs.intern(record.contig);
    if (out.contig == content.contigs.size()) {
      content.contigs.push_back(record.contig);
      content.header.push_back(fmt::format("##contig=<ID={}>", record.contig));
    }
    content.longest_contig = std::max(content.longest_contig, out.position);
    add_given_samples(record, genotyped, content.samples, out);
    if (const auto& variant = record.described) {
      genes.add_to(out.info,
                   {variant->type, locus_of(variant->start, genome), locus_of(variant->end, genome),
                    false, variant->start_direction, variant->end_direction});
    }
  }
  sort_records(content);
}

std::vector<NamedVariant> named_given(std::span<const GivenRecord> given,
                                      std::span<const call::JointVariant> genotyped) {
  std::vector<NamedVariant> named;
  std::set<std::string> seen;
  for (const GivenRecord& record : given) {
    if (const auto* const number = std::get_if<std::size_t>(&record.outcome)) {
      std::string name =
          call_name(record.fields.id, record.contig, record.fields.position,
                    record.described && record.described->type == call::SvType::breakend);
      if (seen.insert(name).second) {
        named.push_back({std::move(name), &genotyped[*number]});
      }
    }
  }
  return named;
}

void log_given(const VcfContent& content) {
  std::map<std::string, std::uint64_t> by_reason;
  std::uint64_t genotyped = 0;
  for (const VcfRecord& record : content.records) {
    ++(record.filters.empty() ? genotyped : by_reason[record.filters.front()]);
  }
  std::string others;
  for (const auto& [reason, count] : by_reason) {
    others += fmt::format("{} {} {}", others.empty() ? "; the others are" : ",", with_commas(count),
                          reason);
  }
  log::info("genotyped {} of {}{}", with_commas(genotyped),
            counted(content.records.size(), "given variant"), others);
}

}  // namespace rescaf
