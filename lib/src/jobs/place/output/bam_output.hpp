#pragma once

#include <optional>
#include <span>
#include <string>

#include "formats/results/bam/bam_records.hpp"
#include "formats/results/bam/sorted_bam.hpp"
#include "jobs/place/output/tally.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// A checksum of the contigs' names and sites. It does not depend on the contigs' order or lengths,
/// so a genome and its file of sites have the same.
std::uint32_t sites_checksum(const SiteCatalog& catalog);

/// The read group of a run whose first molecules are `first_molecules`.
ReadGroup read_group_of(const std::string& sample, const SiteCatalog& catalog,
                        std::span<const Molecule> first_molecules, const ErrorModel& errors);

/// The BAM of one run of `place`.
class BamOutput {
 public:
  BamOutput(OutputFile& file, const std::string& temp_dir, bool wants_csi)
      : bam_(file, temp_dir, wants_csi) {}

  /// Throws Error for a reference that a BAM cannot hold.
  void begin(const SiteCatalog& catalog, std::span<const ReferenceMap> maps, ReadGroup group);

  /// Appends a molecule's records to `packed`, on any thread.
  void format(const MoleculeRecord& given, const PlacedMolecule& molecule,
              std::span<const Placement> placements, std::string& packed) const;

  void add(std::string_view packed) { bam_.add(packed); }
  void finish(const MoleculeCounts& counts);

 private:
  SortedBam bam_;
  BamHeader header_;
  std::span<const ReferenceMap> maps_;
  std::optional<BamRecordMaker> maker_;
};

}  // namespace rescaf
