#include "pipeline/site_catalog.hpp"

#include "pipeline/digest_reference.hpp"

namespace rescaf {

SiteCatalog digest_to_catalog(const std::string& path, const ContigFilter& circular,
                              const Scanner& scanner, const ContigFilter& filter,
                              const OnSequence& on_sequence) {
  SiteCatalog catalog;
  const auto add_site = [&](Position position, std::string_view name, char strand) {
    catalog.add_site(position, catalog.site_names.intern(name), strand);
  };
  const auto add_contig = [&](const DigestedContig& contig, std::span<const Hit> hits) {
    if (!contig.alias.empty()) {
      catalog.aliases.emplace_back(catalog.contig_names.size(), contig.alias);
    }
    catalog.add_contig(contig.name, contig.length);
    catalog.contigs.back().topology = contig.topology;
    scanner.for_each_site(hits, add_site);
  };
  catalog.all_contig_names =
      digest_reference(path, circular, scanner, filter, add_contig, on_sequence);
  return catalog;
}

}  // namespace rescaf
