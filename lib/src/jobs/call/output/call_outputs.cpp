#include "jobs/call/output/call_outputs.hpp"

#include <fmt/ranges.h>

#include "formats/results/file_ending.hpp"
#include "formats/results/variants/joint_lines.hpp"
#include "jobs/call/call_log.hpp"
#include "jobs/call/output/smap_rows.hpp"
#include "jobs/call/output/vcf/given_rows.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/call/output/vcf/vcf_rows.hpp"
#include "report/variants/chapter.hpp"
#include "support/percent_encoding.hpp"

namespace rescaf {
namespace {

/// Each sample's copy number, cut to the wanted regions.
std::vector<SampleSegments> wanted_segments(const CallInputs& inputs) {
  std::vector<SampleSegments> by_sample;
  for (const Sample& sample : inputs.samples) {
    SampleSegments& own = by_sample.emplace_back(SampleSegments{{}, sample.settings().ploidies});
    for (const call::CopyNumberSegment& whole : sample.calls.segments) {
      for (const auto& [start, end] : inputs.wanted.ranges_of(whole.contig)) {
        call::CopyNumberSegment segment = whole;
        segment.start = std::max(whole.start, static_cast<double>(start));
        segment.end = std::min(whole.end, static_cast<double>(end));
        if (segment.start < segment.end) {
          own.segments.push_back(segment);
        }
      }
    }
    log_copy_changes(inputs.names.size() > 1 ? quote(sample.name()) + ": " : "", own.segments,
                     own.ploidies);
  }
  return by_sample;
}

std::vector<std::string> run_lines(const CallJob& job, const CallInputs& inputs,
                                   std::span<const SampleSegments> segments) {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < inputs.samples.size(); ++i) {
    CallRun run = inputs.samples[i].run;
    // The parts of one run must have the same line.
    run.copy_sum = job.part.empty() ? checksum_of(segments[i].segments) : 0;
    lines.push_back(header_line(run, inputs.names[i]));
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

VcfContent empty_vcf(const CallJob& job, const CallInputs& inputs,
                     std::span<const SampleSegments> segments) {
  VcfContent content =
      vcf_header(inputs.sites->catalog, job.reference.path.empty() ? job.sites : job.reference.path,
                 inputs.names, run_lines(job, inputs, segments));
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
Entry own_entry(const std::string& vcf, std::string copies, std::string evidence,
                const Request& request) {
  CallSet set = read_calls(TextInput(read_text(vcf), "the calls"));
  read_copy_number(own_table(std::move(copies)), set);
  return describe(set, own_table(std::move(evidence)), request);
}

}  // namespace

CallOutputs::CallOutputs(const CallJob& job, Outputs& outputs)
    : job_(&job),
      all_(&outputs),
      vcf_(job.output, job.compression_level, outputs),
      smap_(open_if_named(Written::smap, job.smap, outputs)),
      copy_number_(open_if_named(Written::bed, job.copy_number, outputs)),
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
  if (inputs.is_joint() || !inputs.wanted.is_everything()) {
    name_records_by_place(records, catalog);
  } else {
    number_records(records);
  }
  std::erase_if(records,
                [&](const CallRecord& record) { return !is_wanted(record, inputs.wanted); });
  const std::span<const CallRecord> calls(
      records.begin(), std::ranges::partition_point(records, [](const CallRecord& record) {
        return !record.variant->dropped_by;
      }));
  log_calls(calls, !inputs.relations.families.empty(), !job_->normal.empty());

  const VcfContext context{&inputs.letters, &inputs.genes, &inputs.wanted, inputs.is_joint()};
  add_records(calls, context, content);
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
  const std::vector<SampleSegments> segments = wanted_segments(inputs);
  VcfContent content = empty_vcf(*job_, inputs, segments);
  const std::vector<NamedVariant> named =
      inputs.given ? write_given(inputs, inputs.given->records, variants, std::move(content))
                   : write_calls(inputs, variants, dropped, std::move(content));
  if (!job_->pedigree.empty()) {
    log_families(reported_vcf_);
  }

  std::string copies = copy_number_text(segments, inputs.names, inputs.sites->catalog);
  std::string plots = evidence_text(named, inputs.names, inputs.genome(), inputs.sites->catalog);
  if (copy_number_ != nullptr) {
    copy_number_->write(copies);
  }
  if (support_ != nullptr) {
    write_support(named, inputs.names, *support_);
  }
  if (evidence_ != nullptr) {
    evidence_->write(plots);
  }
  if (report_.is_wanted()) {
    report_.write(own_entry(reported_vcf_, std::move(copies), std::move(plots), report_.request()));
  }
}

}  // namespace rescaf
