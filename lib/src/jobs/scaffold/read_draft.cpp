#include "jobs/scaffold/read_draft.hpp"

#include <algorithm>
#include <utility>

#include "formats/bionano/cmap.hpp"
#include "formats/sequence/n_runs.hpp"
#include "formats/sequence/reference.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/read_sites.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

TextInput open_contigs(const std::string& path) {
  InputFile file(path);
  if (holds_alignments(file)) {
    refuse_format(file.name(), Format::alignments, "a file of contigs");
  }
  return TextInput(std::move(file), static_cast<int>(thread_count()));
}

}  // namespace

std::vector<DraftContig> Draft::views() const {
  std::vector<DraftContig> all;
  all.reserve(catalog.contigs.size());
  for (const SiteCatalog::Contig& contig : catalog.contigs) {
    all.push_back({catalog.positions_of(contig), contig.length.value_or(0), n_runs[all.size()]});
  }
  return all;
}

Position Draft::n_bases(std::size_t contig, BaseRange bases) const {
  Position count = 0;
  for (auto run = std::ranges::upper_bound(n_runs[contig], bases.start, {}, &BaseRange::end);
       run != n_runs[contig].end() && run->start < bases.end; ++run) {
    count += std::min(run->end, bases.end) - std::max(run->start, bases.start);
  }
  return count;
}

DraftFile::DraftFile(const ScaffoldJob& job)
    : job_(&job), text_(open_contigs(job.contigs)), format_(recognise(text_)) {
  if (is_cmap() && (!job.fasta.empty() || !job.unplaced_fasta.empty() || job.trims_overlaps)) {
    throw UsageError(
        "--fasta, --unplaced-fasta and --trim-overlaps need the contigs' sequence, and a CMAP has "
        "none");
  }
  if (!is_cmap() && job.enzymes.empty()) {
    throw UsageError("give the --enzyme of the maps, to digest the contigs with");
  }
}

Draft DraftFile::read_cmap(std::span<const Enzyme> enzymes) {
  const MapNames names(job_->key);
  const ChannelChoice channel{default_channel,
                              job_->channel > 0 ? std::optional(job_->channel) : std::nullopt,
                              motifs_of(enzymes)};
  const auto source = read_cmap_sites(std::move(text_), names, channel);
  Draft draft{read_sites(*source, Anchor::start, ContigFilter(), job_->temp_dir), {}, false};
  SiteCatalog& catalog = draft.catalog;
  // Bionano's tools leave contigs with few sites out of the CMAP, and not always out of the key.
  Examples without_length;
  for (const auto& [id, name] : names.by_id()) {
    const std::optional<Position> length = names.length_of(id);
    if (const auto known = catalog.contig_names.find(name)) {
      std::optional<Position>& own = catalog.contigs[*known].length;
      check_map_length(source->name(), name, own.value_or(0), length.value_or(own.value_or(0)));
      own = length ? length : own;
    } else if (length) {
      catalog.add_contig(name, length);
    } else {
      without_length.add(name);
    }
  }
  if (without_length.count() > 0) {
    log::warn("{} has no map and {} no length for {} ({}), which the outputs lack", source->name(),
              job_->key, counted(without_length.count(), "contig"), without_length.list());
  }
  log::info("{}: the contigs as a CMAP, named by {}; runs of N are not known", source->name(),
            job_->key.empty() ? "their ids, as there is no --key" : job_->key);
  draft.n_runs.resize(catalog.contigs.size());
  return draft;
}

Draft DraftFile::read(std::span<const Enzyme> enzymes, SequenceStore* sequences) && {
  if (is_cmap()) {
    return read_cmap(enzymes);
  }
  NRunFinder finder;
  SiteCatalog catalog = digest_to_catalog(as_fasta(std::move(text_)), Scanner(enzymes),
                                          [&](const SequenceBlock& block) {
                                            finder.add(block);
                                            if (sequences != nullptr) {
                                              sequences->append(block);
                                            }
                                          });
  return {std::move(catalog), std::move(finder.runs)};
}

}  // namespace rescaf
