#include "jobs/call/output/call_outputs.hpp"

#include <fmt/ranges.h>

#include "formats/results/file_ending.hpp"
#include "formats/results/variants/joint_lines.hpp"
#include "jobs/call/call_log.hpp"
#include "jobs/call/copy_number_log.hpp"
#include "jobs/call/output/copy_tables.hpp"
#include "jobs/call/output/smap_rows.hpp"
#include "jobs/call/output/vcf/copy_rows.hpp"
#include "jobs/call/output/vcf/given_rows.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/call/output/vcf/vcf_rows.hpp"
#include "report/variants/chapter.hpp"
#include "report/variants/copy_number/read_copies.hpp"
#include "support/percent_encoding.hpp"

namespace rescaf {
namespace {

void log_copy_numbers(const CallJob& job, const CallInputs& inputs) {
  for (const Sample& sample : inputs.samples) {
    const std::string prefix = inputs.names.size() > 1 ? quote(sample.name()) + ": " : "";
    log_copy_number(prefix, copy_number_figures(sample.depth, sample.calls),
                    sample.calls.copy_number.changes);
    if (!job.loh.empty()) {
      log_heterozygosity(prefix, sample.calls.heterozygosity);
    }
  }
}

std::vector<call::CopyVariant> copy_variants_of(const CallInputs& inputs) {
  std::vector<call::SampleCopies> samples;
  samples.reserve(inputs.samples.size());
  for (const Sample& sample : inputs.samples) {
    samples.push_back({&sample.depth, sample.calls.copy_number.changes});
  }
  return call::pool_copy_changes(samples, inputs.relations.families, inputs.relations.normal);
}

std::vector<std::string> run_lines(const CallJob& job, const CallInputs& inputs) {
  std::vector<std::string> lines;
  for (const Sample& sample : inputs.samples) {
    CallRun run = sample.run;
    // The parts of one run must have the same line.
    run.copy_sum = job.part.empty() ? copy_number_checksum(sample, inputs.wanted) : 0;
    lines.push_back(header_line(run, sample.name()));
    if (const CopyNumberRun copies = copy_number_figures(sample.depth, sample.calls);
        copies.depth_per_copy > 0) {
      lines.push_back(header_line(copies, sample.name()));
    }
    if (sample.depth.sex) {
      lines.push_back(sex_line(sample.depth.sex->text(), sample.name()));
    }
  }
  const auto add = [&](std::string_view key, std::string_view value) {
    if (!value.empty()) {
      lines.push_back(fmt::format("{}{}", key, value));
    }
  };
  const auto name_of = [&](std::optional<std::size_t> sample) {
    return sample ? percent_encoded(inputs.names[*sample], "%,;= :<>.") : ".";
  };
  if (inputs.is_joint()) {
    add(joint_lines::genotypes, inputs.given ? "given" : "joint");
  }
  for (const auto& [child, father, mother] : inputs.relations.families) {
    add(joint_lines::family,
        fmt::format("{} {} {}", name_of(child), name_of(father), name_of(mother)));
  }
  add(joint_lines::normal, inputs.relations.normal ? name_of(inputs.relations.normal) : "");
  add(joint_lines::part, job.part);
  add(joint_lines::region, percent_encoded(fmt::to_string(fmt::join(job.regions, " ")), "<>"));
  return lines;
}

VcfContent empty_vcf(const CallJob& job, const CallInputs& inputs) {
  VcfContent content =
      vcf_header(inputs.sites->catalog, job.reference.path.empty() ? job.sites : job.reference.path,
                 inputs.names, run_lines(job, inputs));
  for (const auto& [extra, is_needed] : {std::pair(VcfExtra::joint, inputs.is_joint()),
                                         {VcfExtra::de_novo, !job.pedigree.empty()},
                                         {VcfExtra::somatic, !job.normal.empty()},
                                         {VcfExtra::genes, inputs.genes.has_genes()}}) {
    if (is_needed) {
      declare(extra, content);
    }
  }
  return content;
}

/// From the text of the VCF, so that the log and the page have the same counts.
void log_families(const std::string& vcf) {
  const CallSet set = read_calls(TextInput(read_text(vcf), "the calls"));
  for (const ReportedFamily& family : set.families) {
    log_family(set.samples[family.members.child].name, family.counts);
  }
}

/// From the text of the outputs, so that it is the page that `rescaf report` makes of them.
Entry own_entry(const std::string& vcf, const CallInputs& inputs, std::string evidence,
                const Request& request) {
  CallSet set = read_calls(TextInput(read_text(vcf), "the calls"));
  read_copy_number(own_table(copy_number_text(inputs)), set);
  read_depth(own_table(depth_text(inputs)), set);
  read_loh(own_table(loh_text(inputs)), set);
  return describe(set, own_table(std::move(evidence)), inputs.bands, request);
}

}  // namespace

CallOutputs::CallOutputs(const CallJob& job, Outputs& outputs)
    : job_(&job),
      all_(&outputs),
      vcf_(job.output, job.compression_level, outputs),
      smap_(open_if_named(Written::smap, job.smap, outputs)),
      copy_number_(open_if_named(Written::bed, job.copy_number, outputs)),
      depth_(open_if_named(Written::bed, job.depth, outputs)),
      loh_(open_if_named(Written::bed, job.loh, outputs)),
      support_(open_if_named(Written::tsv, job.support, outputs)),
      evidence_(open_if_named(Written::tsv, job.evidence, outputs)),
      report_(job.report, job.output, job.bams.empty() ? job.molecules : job.bams.front(),
              outputs) {}

std::vector<NamedVariant> CallOutputs::write_calls(const CallInputs& inputs,
                                                   std::span<const call::JointVariant> variants,
                                                   std::span<const call::JointVariant> dropped,
                                                   VcfContent content) {
  const SiteCatalog& catalog = inputs.sites->catalog;
  std::vector<CallRecord> records =
      records_of(variants, inputs.genome(), inputs.letters, inputs.excluded);
  // Dropped candidates come last, so that --all-candidates changes no call's id.
  std::ranges::move(records_of(dropped, inputs.genome(), inputs.letters, inputs.excluded),
                    std::back_inserter(records));
  if (inputs.names_by_place()) {
    name_records_by_place(records, catalog);
  } else {
    number_records(records);
  }
  const std::vector<call::CopyVariant> copy_variants = copy_variants_of(inputs);
  const std::vector<CopyRecord> copy_records = link_copy_changes(copy_variants, records, inputs);
  std::erase_if(records,
                [&](const CallRecord& record) { return !is_wanted(record, inputs.wanted); });
  const std::span<const CallRecord> calls(
      records.begin(), std::ranges::partition_point(records, [](const CallRecord& record) {
        return !record.variant->dropped_by;
      }));
  log_calls(calls, !inputs.relations.families.empty(), !job_->normal.empty());

  const VcfContext context{&inputs.letters, &inputs.genes, &inputs.wanted, inputs.is_joint()};
  add_records(calls, context, content);
  add_copy_records(copy_records, context, content);
  reported_vcf_ = report_.is_wanted() || !job_->pedigree.empty() ? vcf_as_text(content) : "";
  if (job_->all_candidates) {
    declare(VcfExtra::dropped, content);
    add_records(std::span(records).subspan(calls.size()), context, content);
  }
  vcf_.write(content);

  if (smap_ != nullptr) {
    const Sample& sample = inputs.samples.front();
    const MapIds ids(catalog, job_->key, sample.are_names_numbers);
    const SmapContext smap{&inputs.genome(), inputs.maps, &ids, &sample.entries};
    write_smap(calls, smap, *smap_);
    write_smap_key(*job_, catalog, smap, *all_);
  }
  std::vector<NamedVariant> named(calls.size());
  std::ranges::transform(calls, named.begin(), [](const CallRecord& record) {
    return NamedVariant{record.id, record.joint};
  });
  return named;
}

std::vector<NamedVariant> CallOutputs::write_given(const CallInputs& inputs,
                                                   std::span<const GivenRecord> given,
                                                   std::span<const call::JointVariant> variants,
                                                   VcfContent content) {
  add_given_records(given, variants, inputs.genes, inputs.genome(), content);
  log_given(content);
  reported_vcf_ = report_.is_wanted() || !job_->pedigree.empty() ? vcf_as_text(content) : "";
  vcf_.write(content);
  return named_given(given, variants);
}

void CallOutputs::write(const CallInputs& inputs, std::span<const call::JointVariant> variants,
                        std::span<const call::JointVariant> dropped) {
  log_copy_numbers(*job_, inputs);
  VcfContent content = empty_vcf(*job_, inputs);
  const std::vector<NamedVariant> named =
      inputs.given ? write_given(inputs, inputs.given->records, variants, std::move(content))
                   : write_calls(inputs, variants, dropped, std::move(content));
  if (!job_->pedigree.empty()) {
    log_families(reported_vcf_);
  }

  std::string plots = evidence_text(named, inputs.names, inputs.genome(), inputs.sites->catalog);
  for (const auto& [file, text_of] :
       {std::pair(copy_number_, &copy_number_text), {depth_, &depth_text}, {loh_, &loh_text}}) {
    if (file != nullptr) {
      file->write(text_of(inputs));
    }
  }
  if (support_ != nullptr) {
    write_support(named, inputs.names, *support_);
  }
  if (evidence_ != nullptr) {
    evidence_->write(plots);
  }
  if (report_.is_wanted()) {
    report_.write(own_entry(reported_vcf_, inputs, std::move(plots), report_.request()));
  }
}

}  // namespace rescaf
