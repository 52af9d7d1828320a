#include "pipeline/sites/site_catalog.hpp"

#include "pipeline/sites/digest/digest_reference.hpp"

namespace rescaf {
namespace {

OnContig adding_to(SiteCatalog& catalog, const Scanner& scanner) {
  return [&](const DigestedContig& contig, std::span<const Hit> hits) {
    if (!contig.alias.empty()) {
      catalog.aliases.emplace_back(catalog.contig_names.size(), contig.alias);
    }
    catalog.add_contig(contig.name, contig.length);
    catalog.contigs.back().topology = contig.topology;
    scanner.for_each_site(hits, [&](Position position, std::string_view name, char strand) {
      catalog.add_site(position, catalog.site_names.intern(name), strand);
    });
  };
}

}  // namespace

SiteCatalog digest_to_catalog(const std::string& path, const ContigFilter& circular,
                              const Scanner& scanner, const ContigFilter& filter,
                              const OnSequence& on_sequence) {
  SiteCatalog catalog;
  catalog.all_contig_names =
      digest_reference(path, circular, scanner, filter, adding_to(catalog, scanner), on_sequence);
  return catalog;
}

SiteCatalog digest_to_catalog(TextInput text, const Scanner& scanner,
                              const OnSequence& on_sequence) {
  SiteCatalog catalog;
  catalog.all_contig_names =
      digest_text(std::move(text), {}, ContigFilter().with_names({}), scanner, ContigFilter(),
                  adding_to(catalog, scanner), on_sequence);
  return catalog;
}

}  // namespace rescaf
