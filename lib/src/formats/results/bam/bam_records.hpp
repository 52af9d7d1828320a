#pragma once

#include <span>
#include <string>

#include "formats/results/bam/bam_header.hpp"
#include "formats/results/placements/placed.hpp"
#include "maps/error_rates.hpp"
#include "maps/placed_molecule.hpp"

namespace rescaf {

/// Makes the records of molecules. Threads may share one.
class BamRecordMaker {
 public:
  /// The header must have one read group, and outlive this.
  explicit BamRecordMaker(const BamHeader& header)
      : header_(&header), rates_(header.groups.front().errors) {}

  /// Appends a record for each row, in the form that `SortedBam::add` takes. The first row is
  /// primary. A molecule without rows gets an unmapped record.
  void append(const MoleculeRecord& given, const PlacedMolecule& molecule,
              std::span<const PlacedPart> rows, std::string& out) const;

 private:
  const BamHeader* header_;
  ErrorRates rates_;
};

}  // namespace rescaf
