#pragma once

#include <span>
#include <string>
#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "io/output/bucket_spool.hpp"

namespace rescaf {

/// Placed molecules by tile, for a sample that has no indexed BAM. All but the first megabytes wait
/// on disk.
class MoleculeStore {
 public:
  /// The stores of all `samples` share those megabytes.
  MoleculeStore(const std::string& temp_dir, std::size_t samples);

  /// A molecule as `add` takes it. Any thread may call this.
  static std::string pack(const PlacedMolecule& molecule);

  void add(std::string_view packed, std::span<const call::GenomeTile> tiles);

  /// At least the molecules in a range, some perhaps twice. Threads may read at once, while none
  /// adds.
  [[nodiscard]] std::vector<PlacedMolecule> read(call::AxisRange range) const;

 private:
  BucketSpool spool_;
};

}  // namespace rescaf
