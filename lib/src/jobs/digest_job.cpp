#include <algorithm>

#include "formats/bionano/cmap_writer.hpp"
#include "formats/results/file_ending.hpp"
#include "formats/results/site_rows.hpp"
#include "formats/tables/write_index.hpp"
#include "io/paths.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/sites/digest/digest_reference.hpp"
#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/error.hpp"
#include "rescaf/jobs/digest.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

struct Totals {
  std::uint64_t contigs = 0;
  std::uint64_t sites = 0;
  Position longest = 0;
  NameTable all_contig_names;
};

std::string key_path(const DigestJob& job) {
  if (job.as != DigestOutput::cmap || !job.key.empty() || descriptor_named(job.output)) {
    return job.key;
  }
  // As released, .bgz counts as the ending here: x.cmap.bgz has the key x.cmap_key.txt.
  const std::string stem = job.output.ends_with(".bgz")
                               ? job.output.substr(0, job.output.size() - 4)
                               : stem_and_ending(job.output).first;
  return stem + "_key.txt";
}

Totals write_bed(const DigestJob& job, const Scanner& scanner, const ContigFilter& filter,
                 const ContigFilter& circular, OutputFile& out) {
  Totals totals;
  TextBuffer text;
  const auto end_row = [&] {
    text.append('\n');
    if (text.size() > (1U << 18)) {
      out.write(text.view());
      text.clear();
    }
  };
  const auto write_contig = [&](const DigestedContig& digested, std::span<const Hit> hits) {
    const std::string_view contig = digested.name;
    const Position length = digested.length;
    Position reached = 0;
    const auto tile_to = [&](Position end) {
      if (job.as == DigestOutput::fragments && end > reached) {
        append_interval(contig, std::exchange(reached, end), end, text);
        end_row();
      }
    };
    scanner.for_each_site(hits, [&](Position position, std::string_view names, char strand) {
      ++totals.sites;
      tile_to(position);
      if (job.as == DigestOutput::sites) {
        append_site(contig, position, names, strand, text);
        end_row();
      }
    });
    tile_to(length);
    ++totals.contigs;
    totals.longest = std::max(totals.longest, length);
  };
  totals.all_contig_names =
      digest_reference(job.reference.path, circular, scanner, filter, write_contig);
  out.write(text.view());
  out.flush();
  request_index(out, job.index, totals.longest, 0);
  return totals;
}

// The header of a CMAP counts its maps, so all sites are found first.
Totals write_cmap(const DigestJob& job, std::span<const Enzyme> enzymes, const ContigFilter& filter,
                  const ContigFilter& circular, OutputFile& maps, OutputFile& key) {
  SiteCatalog catalog = digest_to_catalog(job.reference.path, circular, Scanner(enzymes), filter);
  CmapWriter writer(maps, key, enzymes, 1, catalog.contigs.size());
  for (std::uint32_t id = 0; id < catalog.contigs.size(); ++id) {
    const SiteCatalog::Contig& contig = catalog.contigs[id];
    writer.add_map(id + 1, catalog.contig_names[id], contig.length.value_or(0),
                   catalog.positions_of(contig));
  }
  return {catalog.contigs.size(), catalog.positions.size(), 0, std::move(catalog.all_contig_names)};
}

}  // namespace

JobFiles files_of(const DigestJob& job) {
  JobFiles files{name_files_among(job.contigs), with_index_paths(job.output, job.index)};
  std::ranges::copy(name_files_among(job.reference.circular), std::back_inserter(files.inputs));
  files.inputs.push_back(job.reference.path);
  files.outputs.push_back(key_path(job));
  return files;
}

void run(const DigestJob& job) {
  const std::vector<Enzyme> enzymes = find_enzymes(job.reference.enzymes);
  const bool is_cmap = job.as == DigestOutput::cmap;
  if (enzymes.empty()) {
    throw UsageError("give an enzyme, such as --enzyme DpnII");
  }
  if (is_cmap == key_path(job).empty() || (is_cmap && job.index != IndexFormat::none)) {
    throw UsageError(
        "--as cmap needs --output or --key and takes no --index; --key is for --as cmap only");
  }
  check_indexable(job.output, job.index);
  run_job(files_of(job), {job.threads, job.compression_level}, [&](Outputs& outputs) {
    OutputFile& out = open_as(is_cmap ? Written::cmap : Written::bed, job.output, outputs);
    const ContigFilter filter = read_contig_filter(job.contigs, false);
    const ContigFilter circular = filter.with_names(read_contig_names(job.reference.circular));
    const Totals totals = is_cmap ? write_cmap(job, enzymes, filter, circular, out,
                                               open_as(Written::tsv, key_path(job), outputs))
                                  : write_bed(job, Scanner(enzymes), filter, circular, out);
    filter.require_all_in(totals.all_contig_names, "--contigs", job.reference.path);
    log::write(totals.sites == 0 ? log::Level::warning : log::Level::info,
               fmt::format("found {} on {}", counted(totals.sites, "site"),
                           counted(totals.contigs, "contig")));
  });
}

}  // namespace rescaf
