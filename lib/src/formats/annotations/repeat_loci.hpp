#pragma once

#include <string>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// A row of a BED file of repeat loci.
struct LocusRow {
  struct Flank {
    std::string name;
    std::string contig;
    Position start = 0;
  };

  std::string contig;
  Position start = 0;
  Position end = 0;
  std::string name;
  Position unit = 0;
  std::vector<Flank> flanks;
  std::string where;  ///< Its file and line, for messages.
};

/// Throws Error for a bad row, for a name that is used twice, or if there is no row.
std::vector<LocusRow> read_loci(const std::string& path);

}  // namespace rescaf
