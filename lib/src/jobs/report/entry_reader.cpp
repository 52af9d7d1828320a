#include "jobs/report/entry_reader.hpp"

#include <algorithm>
#include <filesystem>

#include "formats/results/placed_reader.hpp"
#include "io/paths.hpp"
#include "pipeline/parallel.hpp"
#include "report/mapping/chapter.hpp"
#include "report/molecules/chapter.hpp"
#include "report/molecules/pile_figure.hpp"
#include "report/scaffolds/chapter.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

constexpr const char* of_mappings =
    "give --summary and --site-table once for each mapping of `rescaf assign`, in the same order, "
    "or not at all; placements take --sites, for which a site table will do";
constexpr const char* of_placements =
    "give --unplaced, --labels and --errors once for each file of placements, in the same order, "
    "or not at all";

std::string nth(const std::vector<std::string>& paths, std::size_t number, const char* rule) {
  if (!paths.empty() && number >= paths.size()) {
    throw UsageError(rule);
  }
  return paths.empty() ? "" : paths[number];
}

std::size_t mapping_tables(const ReportJob& job) {
  return std::max(job.summaries.size(), job.site_tables.size());
}

std::size_t placement_tables(const ReportJob& job) {
  return std::max({job.unplaced.size(), job.labels.size(), job.error_tables.size()});
}

int threads() {
  return static_cast<int>(thread_count());
}

/// A pipe cannot be looked at twice, so it may be anything.
bool may_be_another_kind(const std::string& path) {
  std::error_code ignored;
  if (descriptor_named(path) || !std::filesystem::is_regular_file(path, ignored)) {
    return descriptor_named(path) || std::filesystem::exists(path, ignored);
  }
  OwnTable table(path, "a result");
  const std::string_view first_line = table.peek();
  return first_line.empty() || first_line.starts_with(layout_header) ||
         PlacedReader::recognises(first_line);
}

}  // namespace

EntryReader::EntryReader(const ReportJob& job) : job_(&job) {
  for (const auto* tables : {&job.summaries, &job.site_tables}) {
    const std::ptrdiff_t without = std::ssize(job.mappings) - std::ssize(*tables);
    if (!tables->empty() && without != 0 &&
        (without < 0 || std::ranges::count_if(job.mappings, may_be_another_kind) < without)) {
      throw UsageError(of_mappings);
    }
  }
}

Entry EntryReader::read_mapping(OwnTable& table, Request& request) {
  const std::size_t number = mappings_++;
  request.draws = request.draws || number == 0;
  const std::string summary = nth(job_->summaries, number, of_mappings);
  const std::string site_table = nth(job_->site_tables, number, of_mappings);
  return describe(read_sample(table, summary, site_table, request.region, threads()), request);
}

Entry EntryReader::read_placements(OwnTable& table, Request& request) {
  const std::size_t number = placements_++;
  request.draws = request.draws || number == 0;
  const std::string unplaced = nth(job_->unplaced, number, of_placements);
  const std::string labels = nth(job_->labels, number, of_placements);
  const std::string errors = nth(job_->error_tables, number, of_placements);
  if (request.region && labels.empty()) {
    throw UsageError("a region of molecules needs the --labels that `rescaf place` writes");
  }
  if (!job_->sites.empty() && !reference_) {
    SiteOrigin origin;
    origin.sites = job_->sites;
    origin.reading.key = job_->key;
    reference_ = load_sites(origin, Scanner({}), ContigFilter());
  }
  const SiteCatalog* const catalog = reference_ ? &reference_->catalog : nullptr;
  Entry entry = describe(read_molecule_run(table, unplaced, errors, catalog), request);
  if (request.draws && request.region) {
    const Region& region = *request.region;
    Pile pile = read_pile(labels, region, threads());
    if (const auto id =
            catalog != nullptr ? catalog->contig_names.find(region.contig) : std::nullopt) {
      const Positions all = catalog->positions_of(catalog->contigs[*id]);
      pile.sites.assign(std::ranges::lower_bound(all, region.start),
                        std::ranges::upper_bound(all, region.end));
    }
    entry.region = pile_figure(pile, region, request);
  }
  return entry;
}

Entry EntryReader::read(const std::string& path, Request request) {
  OwnTable table(path, "a mapping, placements or the table of a scaffolding", threads());
  const std::string_view first_line = table.peek();
  if (first_line.starts_with(layout_header)) {
    request.draws = layouts_++ == 0 || request.draws;
    return describe(read_layout(table), request);
  }
  if (first_line.starts_with("##agp-version")) {
    table.lines().fail(
        "an AGP does not say where contigs lie on the maps; pass the --table of `rescaf scaffold`");
  }
  // An empty BED does not say what it is.
  const bool are_placements =
      first_line.empty() ? mapping_tables(*job_) <= mappings_ &&
                               (placement_tables(*job_) > placements_ || !job_->sites.empty())
                         : PlacedReader::recognises(first_line);
  return are_placements ? read_placements(table, request) : read_mapping(table, request);
}

void EntryReader::finish() const {
  if (mapping_tables(*job_) > mappings_) {
    throw UsageError(of_mappings);
  }
  if (placement_tables(*job_) > placements_) {
    throw UsageError(of_placements);
  }
  if (!job_->sites.empty() && placements_ == 0) {
    throw UsageError("--sites is for placements; a mapping takes --site-table");
  }
}

}  // namespace rescaf
