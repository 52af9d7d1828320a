#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/jobs/report.hpp"

namespace rescaf {

/// A molecule's labels, as far as they follow one contig in one direction.
struct DrawnMolecule {
  struct Label {
    Position position = 0;
    Position along = 0;        ///< On the molecule, in the reference's direction.
    Position first_site = -1;  ///< Negative for a false label.
    Position last_site = -1;

    [[nodiscard]] bool is_false() const { return first_site < 0; }
  };

  /// Between two paired labels, where the molecule is longer than the reference by `size`.
  struct Indel {
    Position start = 0;
    Position end = 0;
    double size = 0;
  };

  [[nodiscard]] Position start() const { return labels.front().position; }
  [[nodiscard]] Position end() const { return labels.back().position; }
  [[nodiscard]] std::vector<Indel> indels() const;

  std::string name;
  std::int64_t mapq = 0;
  bool is_reversed = false;
  std::vector<Label> labels;
};

/// The molecules that reach into a region.
struct RegionPileup {
  /// If it reaches into the region.
  void keep(DrawnMolecule molecule, const Region& region);

  bool has_mapq = true;
  std::vector<DrawnMolecule> molecules;  ///< By their starts; at most some thousand.
  std::uint64_t count = 0;
  std::vector<Position> sites;  ///< Within the region, ascending: those that have a label.
};

RegionPileup read_pileup(const std::string& labels, const Region& region, int threads);

}  // namespace rescaf
