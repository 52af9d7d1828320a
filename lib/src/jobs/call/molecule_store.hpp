#pragma once

#include <map>
#include <string>
#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "io/output/spool.hpp"

namespace rescaf {

/// Placed molecules by tile. All but the first megabytes wait on disk.
class MoleculeStore {
 public:
  /// A molecule made ready to be added.
  struct Packed {
    explicit Packed(const AlignedMolecule& molecule);

    std::string bytes;
    std::vector<std::size_t> tiles;
  };

  explicit MoleculeStore(const std::string& temp_dir);

  void add(const Packed& molecule);

  /// After the last has been added. The store must outlive it.
  call::TiledMolecules finish();

 private:
  struct TileData {
    std::string waiting;
    std::vector<Spool::Extent> extents;
  };

  void flush();

  Spool spool_;
  std::map<std::size_t, TileData> by_tile_;
  std::size_t waiting_bytes_ = 0;
};

}  // namespace rescaf
