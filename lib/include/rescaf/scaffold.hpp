#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "rescaf/maps.hpp"

// `rescaf scaffold` in memory. Contigs are indices into the argument.
namespace rescaf {

struct ScaffoldOptions {
  int min_mapq = 20;
  bool breaks_contigs = false;  ///< Cuts a contig where it is to blame for a conflict.
  int threads = 0;              ///< 0 means all the cores that the process may use.
};

/// A contig, or a piece that was cut from one, in its scaffold.
struct ScaffoldedPiece {
  std::size_t contig = 0;
  BaseRange bases;  ///< On the contig.
  char strand = '+';
  Position start = 0;       ///< On the scaffold, where no gap is shorter than 100 bp.
  Position gap_before = 0;  ///< As measured: it is negative for an overlap.
};

struct ContigScaffold {
  std::string name;
  std::vector<ScaffoldedPiece> pieces;
};

struct UnplacedPiece {
  std::size_t contig = 0;
  BaseRange bases;
  std::string status;  ///< As in the table, such as `no-fit` or `misassembled`.
};

/// An interval in which a contig and a map part ways.
struct ContigConflict {
  std::size_t contig = 0;
  BaseRange bases;
  std::string blame;  ///< `contig`, `map` or `doubt`.
};

/// Each base of each contig is in one piece, scaffolded or unplaced.
struct ScaffoldedContigs {
  std::vector<ContigScaffold> scaffolds;  ///< The longest comes first.
  std::vector<UnplacedPiece> unplaced;
  std::vector<ContigConflict> conflicts;
};

/// Orders and orients digested contigs along consensus maps. It throws UsageError for input that is
/// out of order or out of range.
ScaffoldedContigs build_scaffolds(std::span<const SiteMap> contigs, std::span<const SiteMap> maps,
                                  const ScaffoldOptions& options = {});

}  // namespace rescaf
