#include "pipeline/sites/load_sites.hpp"

#include <filesystem>

#include "pipeline/parallel.hpp"
#include "pipeline/sites/contig_finder.hpp"
#include "pipeline/sites/read_sites.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

void take_facts(const SiteCatalog& reference, const std::string& file, const ContigFilter& filter,
                LoadedSites& sites) {
  const ContigFinder finder(reference, filter, file);
  std::vector<std::string_view> aliases(reference.contigs.size());
  for (const auto& [id, alias] : reference.aliases) {
    aliases[id] = alias;
  }
  SiteCatalog& catalog = sites.catalog;
  Examples differing;
  for (std::uint32_t id = 0; id < catalog.contigs.size(); ++id) {
    const std::string_view name = catalog.contig_names[id];
    const auto found = sites.records.emplace_back(finder.find(name));
    if (!found) {
      continue;
    }
    SiteCatalog::Contig& contig = catalog.contigs[id];
    const Position length = reference.contigs[*found].length.value_or(0);
    if (sites.are_maps) {
      check_map_length(sites.name, name, contig.length.value_or(length), length);
    } else if (contig.length.value_or(length) != length) {
      differing.add(name);
    }
    contig.length = length;
    if (reference.contigs[*found].topology == Topology::circular) {
      contig.topology = Topology::circular;
    }
    if (!aliases[*found].empty()) {
      catalog.aliases.emplace_back(
          id, finder.is_own_name(name) ? aliases[*found] : reference.contig_names[*found]);
    }
  }
  if (differing.count() > 0) {
    log::warn("{} of another length in {} than in {} ({}): this points to the wrong assembly",
              counted(differing.count(), "contig"), sites.name, file, differing.list());
  }
}

}  // namespace

void check_site_origin(const std::string& sites, const Reference& reference, Anchor site_anchor,
                       const std::string& temp_dir) {
  if (sites.empty() && (reference.path.empty() || reference.enzymes.empty())) {
    throw UsageError("give the sites: --sites FILE, or --reference FILE with --enzyme NAME");
  }
  if (site_anchor != Anchor::start && site_anchor != Anchor::mid && site_anchor != Anchor::end) {
    throw UsageError("the site anchor must be start, mid or end");
  }
  if (std::error_code ignored;
      !temp_dir.empty() && !std::filesystem::is_directory(temp_dir, ignored)) {
    fail(temp_dir, "--temp-dir is not a directory; create it, or name another");
  }
}

LoadedSites load_sites(const SiteOrigin& origin, const Scanner& scanner,
                       const ContigFilter& filter) {
  const ContigFilter circular = filter.with_names(read_contig_names(origin.circular));
  if (origin.sites.empty()) {
    return {digest_to_catalog(origin.reference, circular, scanner, filter, origin.on_sequence),
            origin.reference,
            false,
            "",
            {}};
  }
  const auto source = open_sites(origin.sites, origin.reading, static_cast<int>(thread_count()));
  if (origin.reference.empty()) {
    LoadedSites sites{read_sites(*source, origin.anchor, filter, origin.temp_dir), source->name(),
                      source->names_maps(), source->motif(), source->support()};
    SiteCatalog& catalog = sites.catalog;
    circular.require_all_in(catalog.all_contig_names, "--circular", sites.name);
    for (std::uint32_t id = 0; id < catalog.contigs.size() && circular.size() > 0; ++id) {
      if (circular.wants(catalog.contig_names[id])) {
        catalog.contigs[id].topology = Topology::circular;
      }
    }
    return sites;
  }
  const SiteCatalog reference =
      digest_to_catalog(origin.reference, circular, scanner, filter, origin.on_sequence);
  LoadedSites sites{
      read_sites(*source, origin.anchor, with_aliases(filter, reference), origin.temp_dir),
      source->name(), source->names_maps(), source->motif(), source->support()};
  take_facts(reference, origin.reference, filter, sites);
  return sites;
}

void check_circles(const SiteCatalog& catalog, const std::string& file) {
  for (std::uint32_t id = 0; id < catalog.contigs.size(); ++id) {
    const SiteCatalog::Contig& contig = catalog.contigs[id];
    const Positions sites = catalog.positions_of(contig);
    if (contig.topology != Topology::circular || sites.empty()) {
      continue;
    }
    if (!contig.length) {
      fail(file, fmt::format("a circle needs the length of {}; give the genome as --reference",
                             quote(catalog.contig_names[id])));
    }
    if (sites.back() > *contig.length || sites.back() - sites.front() == *contig.length) {
      fail(file,
           fmt::format("the circle {} has {} bases, so the site at {} lies in its second turn; "
                       "check the assembly, or remove that site",
                       quote(catalog.contig_names[id]), *contig.length, sites.back()));
    }
  }
}

}  // namespace rescaf
