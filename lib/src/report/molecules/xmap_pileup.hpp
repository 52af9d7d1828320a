#pragma once

#include <optional>
#include <string>

#include "formats/bionano/xmap/xmap_rows.hpp"
#include "formats/results/placements/placed.hpp"
#include "report/molecules/pileup.hpp"

namespace rescaf {

/// Piles up the alignments of an XMAP, whose labels are in a query CMAP.
class XmapPileup {
 public:
  /// `sites` are all those of the region's contig; without them, labels lie on a straight line.
  XmapPileup(const std::string& query_cmap, const Region& region, Positions sites);

  void add(const PlacedRow& row, const XmapRows& alignment);
  RegionPileup finish(bool has_mapq);

 private:
  [[nodiscard]] std::vector<DrawnMolecule::Label> labels_of(const XmapRows& alignment) const;

  QueryMaps queries_;
  const Region* region_;
  Positions sites_;
  RegionPileup pileup_;
};

}  // namespace rescaf
