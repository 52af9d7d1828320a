#include "pipeline/sites/contig_finder.hpp"

#include <fmt/format.h>

#include "support/messages.hpp"

namespace rescaf {

NameTable keys_of(const NameTable& names, const ContigFilter& filter, const std::string& file) {
  NameTable keys;
  for (std::uint32_t id = 0; id < names.size(); ++id) {
    if (const std::uint32_t other = keys.intern(filter.key(names[id])); other != id) {
      fail(file, fmt::format("{} and {} are one contig under --ignore-chr-prefix; rename one, or "
                             "leave out the option",
                             quote(names[other]), quote(names[id])));
    }
  }
  return keys;
}

ContigFilter with_aliases(ContigFilter filter, const SiteCatalog& catalog) {
  for (const auto& [contig, alias] : catalog.aliases) {
    filter.add_alias(catalog.contig_names[contig], alias);
  }
  return filter;
}

ContigFinder::ContigFinder(const SiteCatalog& catalog, const ContigFilter& filter,
                           const std::string& file)
    : names_(&catalog.contig_names), filter_(&filter) {
  if (filter.changes_names()) {
    changed_keys_ = keys_of(*names_, filter, file);
  }
  for (const auto& [contig, alias] : catalog.aliases) {
    if (const std::uint32_t id = aliases_.intern(filter.key(alias)); id == aliased_.size()) {
      aliased_.emplace_back(contig);
    } else {
      aliased_[id].reset();
    }
  }
}

std::optional<std::uint32_t> ContigFinder::find(std::string_view name) const {
  if (const auto contig = keys().find(filter_->key(name))) {
    return contig;
  }
  const auto alias = aliases_.find(filter_->key(name));
  return alias ? aliased_[*alias] : std::nullopt;
}

}  // namespace rescaf
