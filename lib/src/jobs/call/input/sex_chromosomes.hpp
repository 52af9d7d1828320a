#pragma once

#include <optional>
#include <string>
#include <vector>

#include "call/ploidy/sex.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// The sex chromosomes of a reference.
struct SexChromosomes {
  call::SexContigs contigs;
  std::string_view assembly;  ///< It is empty unless X has the length of a human one.
  /// The pseudoautosomal regions of such an X, with two copies each.
  std::vector<call::PloidyRegion> shared_on_x;
  /// Those of Y. They are empty if the reference has masked them, as it should.
  std::vector<call::PloidyRegion> shared_on_y;
};

/// Whether a contig has a human chromosome's length or, if its own is unknown, sites up to near it.
bool has_human_length(const SiteCatalog& catalog, std::size_t number, Position length);

/// X and Y are found by their names. In a Bionano reference of a human they are 23 and 24.
std::optional<SexChromosomes> find_sex_chromosomes(const SiteCatalog& catalog,
                                                   const std::string& file);

}  // namespace rescaf
