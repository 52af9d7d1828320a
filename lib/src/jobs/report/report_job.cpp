#include <algorithm>
#include <set>

#include "formats/results/file_ending.hpp"
#include "jobs/report/entry_reader.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "report/multiqc.hpp"
#include "report/page.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

bool are_distinct(const std::vector<std::string>& names) {
  return std::set(names.begin(), names.end()).size() == names.size();
}

/// The file names without their endings, or the whole paths where those would not tell them apart.
std::vector<std::string> sample_names(const ReportJob& job) {
  if (!job.sample_names.empty()) {
    return job.sample_names;
  }
  std::vector<std::string> names(job.mappings.size());
  std::ranges::transform(job.mappings, names.begin(), sample_name);
  return are_distinct(names) ? names : job.mappings;
}

std::vector<Entry> read_entries(const ReportJob& job, bool draws_all) {
  EntryReader reader(job);
  const std::vector<std::string> wanted_calls = split_lists(job.calls);
  std::vector<Entry> entries;
  for (const std::string& name : sample_names(job)) {
    const std::size_t number = entries.size();
    entries.push_back(reader.read(
        job.mappings[number], {name, job.region, draws_all || number < most_drawn_samples,
                               std::min(job.mappings.size(), most_drawn_samples), wanted_calls}));
    log_advice(entries.back());
  }
  reader.finish();
  std::set<std::pair<const Chapter*, std::string>> names;
  std::set<std::string> calls;
  for (const Entry& entry : entries) {
    if (!names.emplace(entry.chapter, entry.name).second) {
      throw UsageError("two samples have the same name; tell them apart with --name");
    }
    calls.insert(entry.found_calls.begin(), entry.found_calls.end());
  }
  for (const std::string& id : wanted_calls) {
    if (!calls.contains(id)) {
      throw Error(fmt::format(
          "--call names {}, which no VCF that is drawn has; give an ID such as DEL12", quote(id)));
    }
  }
  if (job.region && std::ranges::none_of(entries, &Entry::has_region_contig)) {
    const Examples& contigs = entries.back().contigs;
    throw Error(fmt::format(
        "--region names the contig {}, but the input has {}; write it like chr1:1000-5000",
        quote(job.region->contig), contigs.count() > 0 ? contigs.list() : "none"));
  }
  return entries;
}

void report(const ReportJob& job, Outputs& outputs) {
  const bool is_figure = job.output.ends_with(".svg");
  OutputFile& out = open_as(is_figure ? Written::svg : Written::html, job.output, outputs);
  OutputFile* const multiqc = open_if_named(Written::json, job.multiqc, outputs);
  const std::vector<Entry> entries = read_entries(job, is_figure);
  out.write(is_figure ? region_svg(entries) : html_page(entries));
  if (multiqc != nullptr) {
    multiqc->write(multiqc_json(entries));
    log::info("run MultiQC with --fullnames, or it may shorten names and merge their samples");
  }
}

}  // namespace

JobFiles files_of(const ReportJob& job) {
  JobFiles files{job.mappings, {job.output, job.multiqc}};
  for (const auto* list : {&job.summaries, &job.site_tables, &job.unplaced, &job.labels,
                           &job.error_tables, &job.query_cmaps, &job.copy_numbers, &job.evidence,
                           &job.map_tables, &job.depths, &job.lohs, &job.measurements}) {
    files.inputs.insert(files.inputs.end(), list->begin(), list->end());
  }
  files.inputs.insert(files.inputs.end(), {job.sites, job.key, job.cytobands});
  return files;
}

void run(const ReportJob& job) {
  if (job.mappings.empty() || sample_names(job).size() != job.mappings.size()) {
    throw UsageError("give --name once for each input, in the same order, or not at all");
  }
  if (job.output.ends_with(".svg") && !job.region && job.calls.empty()) {
    throw UsageError(
        "an .svg output is the figure of a region or a call; add --region or --call, or write "
        ".html");
  }
  run_job(files_of(job), {job.threads}, [&](Outputs& outputs) { report(job, outputs); });
}

}  // namespace rescaf
