#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/annotations/repeat_loci.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "repeats/locus.hpp"

namespace rescaf {

/// The loci that a run was asked for.
struct ListedLoci {
  /// `source` names them in messages. There must be one.
  ListedLoci(std::string source, std::vector<RepeatLocus> loci)
      : name(std::move(source)), rows(std::move(loci)) {}

  /// Finds them in a reference, and warns of those outside it. Throws Error if it has none of their
  /// contigs, or is not the catalogue's.
  void find_in(const LoadedSites& sites);

  std::string name;
  std::vector<RepeatLocus> rows;
  std::vector<repeats::Locus> found;
  std::vector<std::optional<std::size_t>> numbers;  ///< For each row, its index among those.
};

/// Whether --loci names the built-in catalogue.
bool names_catalogue(const std::string& loci);

/// The result of each row in one sample.
struct SizedSample {
  std::string name;
  std::vector<repeats::LocusResult> results;
};

}  // namespace rescaf
