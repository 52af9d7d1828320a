#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// The keys of `names`, under the same numbers. Throws Error if two names share one.
NameTable keys_of(const NameTable& names, const ContigFilter& filter, const std::string& file);

/// A filter that wants the catalog's contigs under both their names.
ContigFilter with_aliases(ContigFilter filter, const SiteCatalog& catalog);

/// Finds a catalog's contig by any name that another file may know it by.
class ContigFinder {
 public:
  /// It keeps pointers to the catalog and the filter.
  ContigFinder(const SiteCatalog& catalog, const ContigFilter& filter, const std::string& file);

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  [[nodiscard]] bool is_own_name(std::string_view name) const {
    return keys().find(filter_->key(name)).has_value();
  }

 private:
  [[nodiscard]] const NameTable& keys() const {
    return filter_->changes_names() ? changed_keys_ : *names_;
  }

  const NameTable* names_;
  const ContigFilter* filter_;
  NameTable changed_keys_;
  NameTable aliases_;
  std::vector<std::optional<std::uint32_t>> aliased_;  ///< Nothing where records share an alias.
};

}  // namespace rescaf
