#include "jobs/report/entry_reader.hpp"

#include <algorithm>
#include <filesystem>

#include "formats/results/placements/placed_xmap.hpp"
#include "formats/results/result_kind.hpp"
#include "io/paths.hpp"
#include "pipeline/parallel.hpp"
#include "report/mapping/chapter.hpp"
#include "report/mapping/read_sample.hpp"
#include "report/maps/chapter.hpp"
#include "report/molecules/chapter.hpp"
#include "report/molecules/pileup_figure.hpp"
#include "report/molecules/read_run.hpp"
#include "report/molecules/xmap_pileup.hpp"
#include "report/repeats/chapter.hpp"
#include "report/scaffolds/chapter.hpp"
#include "report/variants/chapter.hpp"
#include "report/variants/copy_number/read_copies.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

constexpr const char* of_mappings =
    "give --summary and --site-table once for each mapping of `rescaf assign`, in the same order, "
    "or not at all; placements take --sites, for which a site table will do";
constexpr const char* of_placements =
    "give --unplaced, --labels and --errors once for each file of placements, in the same order, "
    "or not at all";
constexpr const char* of_xmaps =
    "give --query-cmap once for each XMAP, in the same order, or not at all";
constexpr const char* of_calls =
    "give --copy-number, --depth, --loh and --evidence once for each VCF, in the same order, or "
    "not at all";
constexpr const char* of_maps =
    "give --map-table once for each CMAP of `rescaf assemble`, in the same order, or not at all";
constexpr const char* of_repeats =
    "give --support once for each table of `rescaf repeats`, in the same order, or not at all";

std::string nth(const std::vector<std::string>& paths, std::size_t number, const char* rule) {
  if (!paths.empty() && number >= paths.size()) {
    throw UsageError(rule);
  }
  return paths.empty() ? "" : paths[number];
}

/// An input's number among those of its kind. The first is drawn.
std::size_t take_turn(std::size_t& count, Request& request) {
  request.draws = request.draws || count == 0;
  return count++;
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
  TextInput text = open_result(path, 1);
  return kind_of_result(text) != ResultKind::mapping;
}

}  // namespace

EntryReader::EntryReader(const ReportJob& job) : job_(&job), bands_(job.cytobands) {
  for (const auto* tables : {&job.summaries, &job.site_tables}) {
    const std::ptrdiff_t without = std::ssize(job.mappings) - std::ssize(*tables);
    if (!tables->empty() && without != 0 &&
        (without < 0 || std::ranges::count_if(job.mappings, may_be_another_kind) < without)) {
      throw UsageError(of_mappings);
    }
  }
}

Entry EntryReader::read_mapping(OwnTable& table, Request& request) {
  const std::size_t number = take_turn(mappings_, request);
  const std::string summary = nth(job_->summaries, number, of_mappings);
  const std::string site_table = nth(job_->site_tables, number, of_mappings);
  return describe(read_sample(table, summary, site_table, request.region, threads()), request);
}

const SiteCatalog* EntryReader::reference() {
  if (!job_->sites.empty() && !reference_) {
    SiteOrigin origin;
    origin.sites = job_->sites;
    origin.reading.key = job_->key;
    origin.reading.channel.of_other_input = channel_;
    reference_ = load_sites(origin, Scanner({}), ContigFilter());
  }
  return reference_ ? &reference_->catalog : nullptr;
}

Positions EntryReader::sites_of(const Region& region) {
  const SiteCatalog* const catalog = reference();
  const auto id = catalog != nullptr ? catalog->contig_names.find(region.contig) : std::nullopt;
  return id ? catalog->positions_of(catalog->contigs[*id]) : Positions();
}

Entry EntryReader::read_placements(PlacedReader& rows, Request& request,
                                   const std::function<RegionPileup()>& own_pileup) {
  const std::size_t number = take_turn(placements_, request);
  const std::string unplaced = nth(job_->unplaced, number, of_placements);
  const std::string labels = nth(job_->labels, number, of_placements);
  const std::string errors = nth(job_->error_tables, number, of_placements);
  if (request.region && labels.empty() && !own_pileup) {
    throw UsageError(
        "a region of molecules needs the --labels that `rescaf place` writes, or an XMAP's "
        "--query-cmap");
  }
  Entry entry = describe(read_molecule_run(rows, unplaced, errors, reference()), request);
  if (request.draws && request.region) {
    const Region& region = *request.region;
    RegionPileup pileup = own_pileup ? own_pileup() : read_pileup(labels, region, threads());
    if (const Positions all = sites_of(region); !all.empty()) {
      pileup.sites.assign(std::ranges::lower_bound(all, region.start),
                          std::ranges::upper_bound(all, region.end));
    } else if (own_pileup) {
      entry.notes.emplace_back(
          "An XMAP's region shows sites, missed sites and indels only with <code>--sites</code>.");
    }
    entry.region = pileup_figure(pileup, region, request);
  }
  return entry;
}

Entry EntryReader::read_xmap(TextInput text, Request& request) {
  const std::string query_cmap = nth(job_->query_cmaps, xmaps_++, of_xmaps);
  channel_ = first_xmap_channel(text.peek());
  std::optional<XmapPileup> pileup;
  if (request.region && !query_cmap.empty()) {
    pileup.emplace(query_cmap, *request.region, sites_of(*request.region));
  }
  PlacedXmap rows(std::move(text), MapNames(job_->key),
                  [&](const PlacedRow& row, const XmapRows& alignment) {
                    if (pileup) {
                      pileup->add(row, alignment);
                    }
                  });
  if (!pileup) {
    return read_placements(rows, request, {});
  }
  return read_placements(rows, request,
                         [&, &own = *pileup] { return own.finish(rows.has_mapq()); });
}

Entry EntryReader::read_variants(TextInput text, Request& request) {
  const std::size_t number = take_turn(vcfs_, request);
  const std::string copy_number = nth(job_->copy_numbers, number, of_calls);
  const std::string evidence = nth(job_->evidence, number, of_calls);
  if (evidence.empty() && (request.region || !request.calls.empty())) {
    throw UsageError(
        "a call is drawn from the --evidence that `rescaf call` writes; give that too");
  }
  const std::string name = text.name();
  CallSet set = read_calls(std::move(text));
  if (!copy_number.empty()) {
    read_copy_number(OwnTable(copy_number, "the copy number"), set);
    if (set.has_foreign_segments()) {
      log::warn(
          "{} is not the copy number that was called with {}; check the order of the files, and "
          "that it is unchanged",
          copy_number, name);
    }
  }
  if (const std::string depth = nth(job_->depths, number, of_calls); !depth.empty()) {
    read_depth(OwnTable(depth, "the depth"), set);
  }
  if (const std::string loh = nth(job_->lohs, number, of_calls); !loh.empty()) {
    read_loh(OwnTable(loh, "the loss of heterozygosity"), set);
  }
  return describe(set,
                  evidence.empty() ? std::nullopt
                                   : std::optional(OwnTable(evidence, "the evidence", threads())),
                  bands_, request);
}

Entry EntryReader::read_consensus(TextInput text, Request& request) {
  const std::size_t number = take_turn(cmaps_, request);
  const std::string table = nth(job_->map_tables, number, of_maps);
  MapSet set = read_maps(std::move(text));
  if (!table.empty()) {
    read_causes(OwnTable(table, "the table of the maps"), set);
  }
  return describe(set, request);
}

Entry EntryReader::read_repeats(TextInput text, Request& request) {
  const std::string table = nth(job_->measurements, take_turn(repeats_, request), of_repeats);
  SizedLoci sized = read_alleles(OwnTable(std::move(text), "the table of alleles"));
  if (!table.empty()) {
    read_measurements(OwnTable(table, "the --support of this run"), sized);
  }
  return describe(sized, request);
}

Entry EntryReader::read(const std::string& path, Request request) {
  TextInput text = open_result(path, threads());
  const ResultKind kind = kind_of_result(text);
  if (kind == ResultKind::variants) {
    return read_variants(std::move(text), request);
  }
  if (kind == ResultKind::maps) {
    return read_consensus(std::move(text), request);
  }
  if (kind == ResultKind::repeats) {
    return read_repeats(std::move(text), request);
  }
  if (kind == ResultKind::xmap) {
    return read_xmap(std::move(text), request);
  }
  OwnTable table(std::move(text), "a mapping, placements or the table of a scaffolding");
  if (kind == ResultKind::layout) {
    take_turn(layouts_, request);
    return describe(read_layout(table), request);
  }
  const bool may_be_placements = mapping_tables(*job_) <= mappings_ &&
                                 (placement_tables(*job_) > placements_ || !job_->sites.empty());
  if (kind == ResultKind::placements || (kind == ResultKind::empty && may_be_placements)) {
    PlacedTable rows(table);
    return read_placements(rows, request, {});
  }
  return read_mapping(table, request);
}

void EntryReader::finish() const {
  if (mapping_tables(*job_) > mappings_) {
    throw UsageError(of_mappings);
  }
  if (placement_tables(*job_) > placements_) {
    throw UsageError(of_placements);
  }
  if (job_->query_cmaps.size() > xmaps_) {
    throw UsageError(of_xmaps);
  }
  if (std::max({job_->copy_numbers.size(), job_->evidence.size(), job_->depths.size(),
                job_->lohs.size()}) > vcfs_) {
    throw UsageError(of_calls);
  }
  if (job_->map_tables.size() > cmaps_) {
    throw UsageError(of_maps);
  }
  if (job_->measurements.size() > repeats_) {
    throw UsageError(of_repeats);
  }
  if (!job_->sites.empty() && placements_ == 0) {
    throw UsageError("--sites is for placements; a mapping takes --site-table");
  }
}

}  // namespace rescaf
