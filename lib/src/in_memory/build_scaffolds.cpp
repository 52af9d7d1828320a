#include <fmt/format.h>

#include "formats/results/assemblies/layout_table.hpp"
#include "jobs/run_job.hpp"
#include "jobs/scaffold/guide_input.hpp"
#include "jobs/scaffold/objects.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/site_maps.hpp"
#include "pipeline/stage_progress.hpp"
#include "rescaf/scaffold.hpp"
#include "scaffold/scaffolder.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

std::vector<DraftContig> as_draft_contigs(std::span<const SiteMap> contigs) {
  std::vector<DraftContig> draft;
  for (const SiteMap& contig : contigs) {
    if (contig.length == 0 && !contig.sites.empty()) {
      throw UsageError(fmt::format("the contig {} has sites but no length; give its length",
                                   quote(contig.name)));
    }
    draft.push_back({contig.sites, contig.length,
                     contig.n_runs ? std::span(*contig.n_runs) : std::span<const BaseRange>()});
  }
  return draft;
}

ContigScaffold public_scaffold(const Object& object, const Layout& layout) {
  ContigScaffold scaffold{object.name, {}};
  for (const auto& [component, bases] : object.members) {
    const ContigPiece& piece = layout.pieces[component.piece];
    scaffold.pieces.push_back({piece.contig, piece.bases(), component.is_reversed ? '-' : '+',
                               bases.start, scaffold.pieces.empty() ? 0 : component.gap_before});
  }
  return scaffold;
}

ScaffoldedContigs public_layout(const Layout& layout, const NameTable& contig_names) {
  ScaffoldedContigs result;
  const std::vector<Object> objects = make_objects(layout, contig_names);
  for (const Object& object : std::span(objects).first(layout.scaffolds.size())) {
    result.scaffolds.push_back(public_scaffold(object, layout));
  }
  for (const ContigPiece& piece : layout.pieces) {
    if (piece.status != ContigStatus::placed) {
      result.unplaced.push_back(
          {piece.contig, piece.bases(),
           std::string(status_names.at(static_cast<std::size_t>(piece.status)))});
    }
    for (const ContigPart& part : piece.parts) {
      if (part.break_after) {
        result.conflicts.push_back(
            {piece.contig, *part.break_after,
             std::string(blame_names.at(static_cast<std::size_t>(part.blame)))});
      }
    }
  }
  return result;
}

}  // namespace

ScaffoldedContigs build_scaffolds(std::span<const SiteMap> contigs, std::span<const SiteMap> maps,
                                  const ScaffoldOptions& options) {
  check_map_options(default_channel, options.min_mapq);
  const LoadedSites draft = as_loaded_sites(contigs, "the contigs");
  const LoadedSites guide = as_loaded_sites(maps, "the maps");
  Scaffolding result;
  with_threads(threads_to_use(options.threads), [&] {
    result = scaffold_contigs(as_draft_contigs(contigs), as_lines(guide.catalog), support_of(guide),
                              {options.min_mapq, options.breaks_contigs}, with_progress);
  });
  return public_layout(result.layout, draft.catalog.contig_names);
}

}  // namespace rescaf
