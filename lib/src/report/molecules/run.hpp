#pragma once

#include <optional>
#include <string>

#include "formats/results/placements/placed.hpp"
#include "pipeline/sites/site_catalog.hpp"
#include "place/level_watch.hpp"
#include "place/repeated_fraction.hpp"
#include "report/figures/depth.hpp"
#include "rescaf/error_model.hpp"
#include "support/statistics/distance_histogram.hpp"

namespace rescaf {

/// What a run of `place` gives, in memory that does not follow its molecules.
struct MoleculeRun {
  struct Contig {
    Position extent = 0;
    DepthTrack confident;
    DepthTrack doubtful;
    bool has_confident = false;
  };

  [[nodiscard]] std::uint64_t placed() const { return mapqs.total(); }
  [[nodiscard]] std::uint64_t molecules() const { return kilobases.total(); }
  /// Without repeated molecules, and without contigs that are too short to get any.
  [[nodiscard]] double coverage() const;
  /// Whether the stretch moves to another level, in the order of the rows.
  [[nodiscard]] bool has_scale_changed() const;

  /// For before the rows.
  void set_reference(const SiteCatalog& reference);
  void add(const PlacedRow& row);
  void add(const UnplacedRow& row);
  /// Rows come in any order of contigs. Shorter names first put chr2 before chr10.
  void sort_contigs();

  /// The molecules' lengths: of all, and by their best row.
  DistanceHistogram kilobases, confident, doubtful, unplaced;
  DistanceHistogram mapqs;
  DistanceHistogram stretches;  ///< Per mille, of the confident ones.
  bool knows_mapq = true;       ///< Without, all placed molecules count as confident.
  bool knows_unplaced = false;
  std::uint64_t too_few_labels = 0;
  std::uint64_t long_unplaced = 0;  ///< With enough labels to fit, and yet no place.
  std::optional<ErrorModel> errors;

  NameTable contig_names;
  std::vector<Contig> contigs;
  bool knows_reference = false;
  double placed_bases = 0;
  RepeatedFraction repeated;

  LevelWatch scale = LevelWatch::of_scale(std::nullopt);
  bool has_seen_scale_change = false;
  /// Only `place` itself can tell, since its tables hold placed and unplaced molecules apart.
  bool has_share_changed = false;
};

}  // namespace rescaf
