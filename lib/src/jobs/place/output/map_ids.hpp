#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// The numbers by which an XMAP knows contigs and molecules.
class MapIds {
 public:
  /// Contigs keep the ids of a key, above which the rest follow, or names that are all numbers.
  /// Molecules keep names that are numbers. All else is numbered from 1, in order.
  MapIds(const SiteCatalog& catalog, const std::string& key, bool molecules_are_numbered);

  [[nodiscard]] bool are_names() const { return contigs_are_names_ && molecules_are_names_; }
  [[nodiscard]] bool are_contig_names() const { return contigs_are_names_; }
  [[nodiscard]] std::int64_t of_contig(std::size_t contig) const { return contigs_[contig]; }
  /// `number` counts from 0. Throws Error for a name that is no number, after a first that was.
  [[nodiscard]] std::int64_t of_molecule(std::string_view name, std::uint64_t number) const;

 private:
  void number_by_key(const SiteCatalog& catalog, const std::string& key);

  std::vector<std::int64_t> contigs_;
  bool contigs_are_names_;
  bool molecules_are_names_;
};

}  // namespace rescaf
