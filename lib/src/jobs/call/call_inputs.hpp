#pragma once

#include <string>
#include <vector>

#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// What --ploidy says.
class Ploidies {
 public:
  /// Throws UsageError for what is no such list.
  explicit Ploidies(const std::vector<std::string>& lists);

  /// Throws UsageError for a contig that the catalog lacks.
  [[nodiscard]] std::vector<int> by_contig(const SiteCatalog& catalog,
                                           const std::string& file) const;

 private:
  int usual_ = 2;
  std::vector<std::pair<std::string, int>> named_;
};

/// What --exclude says.
class ExcludedRegions {
 public:
  /// An empty path gives none.
  explicit ExcludedRegions(const std::string& path);

  /// Throws Error if the catalog has none of their contigs, and warns of any that it lacks.
  void find_in(const SiteCatalog& catalog, const std::string& file);

  /// Whether any holds a base from `start` to `end`.
  [[nodiscard]] bool touch(std::size_t contig, Position start, Position end) const;

 private:
  using Stretches = std::vector<std::pair<Position, Position>>;

  std::string name_;
  NameTable names_;
  std::vector<Stretches> by_name_;
  std::vector<Stretches> by_contig_;  ///< Ascending, and apart.
};

/// Throws UsageError for a name that a VCF cannot hold.
void check_sample_name(std::string_view name);

/// The name that the job gives, or else that of its molecules' file.
std::string sample_name_of(const CallJob& job);

}  // namespace rescaf
