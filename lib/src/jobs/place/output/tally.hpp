#pragma once

#include <cstdint>
#include <vector>

#include "assign/contig_solver.hpp"
#include "formats/results/summary.hpp"
#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/place.hpp"

namespace rescaf {

/// What became of a run's molecules.
struct MoleculeCounts {
  void add(const MoleculeCounts& other);
  void add(const Molecule& molecule, std::span<const Placement> placements);

  std::uint64_t molecules = 0;
  std::uint64_t too_few_labels = 0;
  std::uint64_t placed = 0;
  std::uint64_t confident = 0;  ///< With a mapq of 20 or more.
  std::uint64_t split = 0;
  std::uint64_t long_molecules = 0;  ///< Those with enough labels to be placed.
  std::uint64_t long_placed = 0;
  std::uint64_t labels = 0;
  double bases = 0;
  double placed_bases = 0;

  // These are known only for a whole run.
  double repeated_fraction = 0;  ///< Of the placed molecules.
  double reference_bases = 0;    ///< Of the contigs that count for the depth.
  bool has_scale_changed = false;
  bool has_share_changed = false;
};

/// A label within a placement, for the summary and the site table.
struct LabelStatus {
  std::uint32_t contig = 0;
  SiteIndex site = SiteIndex::none;
  Position distance = 0;
  bool is_displaced = false;
};

/// The sums behind the summary and the site table.
class LabelTally {
 public:
  LabelTally(const SiteCatalog& catalog, Position tolerance);

  void add(const LabelStatus& label);
  void write_summary(OutputFile& out) const;
  [[nodiscard]] std::span<const SiteUse> site_use() const { return use_; }

 private:
  const SiteCatalog* catalog_;
  Position tolerance_;
  std::vector<ContigSummary> contigs_;
  std::vector<SiteUse> use_;
};

}  // namespace rescaf
