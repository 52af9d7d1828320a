#pragma once

#include <string>
#include <vector>

#include "formats/annotations/pedigree.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// What --ploidy says.
class Ploidies {
 public:
  /// Throws UsageError for what is no such list.
  explicit Ploidies(const std::vector<std::string>& lists);

  /// The sex decides X and Y, unless --ploidy names them. Throws UsageError for a contig that the
  /// catalog lacks.
  [[nodiscard]] std::vector<int> by_contig(const SiteCatalog& catalog, const std::string& file,
                                           Sex sex) const;

 private:
  int usual_ = 2;
  std::vector<std::pair<std::string, int>> named_;
};

}  // namespace rescaf
