#pragma once

#include <string>
#include <vector>

#include "call/depth_model/sample_depth.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// What --ploidy says.
class Ploidies {
 public:
  /// Throws UsageError for what is neither such a list nor a file. It reads no file yet.
  explicit Ploidies(const std::vector<std::string>& lists);

  [[nodiscard]] int usual() const { return usual_; }
  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }

  /// The ploidies on a reference, with its sex chromosomes and pseudoautosomal regions. Throws for
  /// a bad row of a file, and for a contig that the catalog lacks.
  [[nodiscard]] call::DepthRequest on(const SiteCatalog& catalog, const std::string& file) const;

 private:
  void add_entry(const std::string& entry);

  int usual_ = 2;
  std::vector<std::pair<std::string, int>> named_;
  std::vector<std::string> files_;
};

}  // namespace rescaf
