#pragma once

#include <string>
#include <vector>

#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// What --exclude says.
class ExcludedRegions {
 public:
  /// An empty path gives none.
  explicit ExcludedRegions(const std::string& path);

  /// Throws Error if the catalog has none of their contigs, and warns of any that it lacks.
  void find_in(const SiteCatalog& catalog, const std::string& file);

  /// Whether any holds a base from `start` to `end`.
  [[nodiscard]] bool touch(std::size_t contig, Position start, Position end) const;

  [[nodiscard]] Position bases_between(std::size_t contig, Position start, Position end) const;

 private:
  using Stretches = std::vector<std::pair<Position, Position>>;

  std::string name_;
  NameTable names_;
  std::vector<Stretches> by_name_;
  std::vector<Stretches> by_contig_;  ///< Ascending, and apart.
};

}  // namespace rescaf
