#pragma once

#include <optional>
#include <string>

#include "formats/results/own_table.hpp"
#include "pipeline/site_catalog.hpp"
#include "report/molecules/depth.hpp"
#include "rescaf/error_model.hpp"
#include "support/distance_histogram.hpp"

namespace rescaf {

/// What the tables of a run of `place` hold, in memory that does not follow its molecules.
struct MoleculeRun {
  struct Contig {
    Position extent = 0;
    Depth confident;
    Depth doubtful;
  };

  [[nodiscard]] std::uint64_t placed() const { return mapqs.total(); }
  [[nodiscard]] std::uint64_t molecules() const { return kilobases.total(); }
  [[nodiscard]] double coverage() const;

  /// The molecules' lengths: of all, and by their best row.
  DistanceHistogram kilobases, confident, doubtful, unplaced;
  DistanceHistogram mapqs;
  DistanceHistogram stretches;  ///< Per mille, of the confident ones.
  bool knows_unplaced = false;
  std::uint64_t telling_misfits = 0;  ///< With enough labels to fit, and yet no place.
  std::optional<ErrorModel> errors;

  NameTable contig_names;
  std::vector<Contig> contigs;
  bool knows_reference = false;
  double placed_bases = 0;
};

/// The paths may be empty, and the reference null.
MoleculeRun read_molecule_run(OwnTable& placements, const std::string& unplaced,
                              const std::string& errors, const SiteCatalog* reference);

}  // namespace rescaf
