#pragma once

#include <string>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// A gene from its first base to its last, with positions as in BED.
struct Gene {
  std::string contig;
  std::string name;
  char strand = '.';
  Position start = 0;
  Position end = 0;
};

/// Reads the genes of a GTF, GFF3 or BED file. If it has no rows for genes, as many GTFs do not,
/// the overlapping transcripts of one name are taken for a gene.
std::vector<Gene> read_genes(const std::string& path);

}  // namespace rescaf
