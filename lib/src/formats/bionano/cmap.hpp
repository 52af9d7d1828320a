#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "formats/bionano/bionano_table.hpp"
#include "formats/bionano/map_names.hpp"
#include "formats/fragment_source.hpp"
#include "formats/molecule_source.hpp"

namespace rescaf {

struct OpticalMap {
  struct Label {
    MapCoordinate at;
    std::int64_t channel;
    float coverage = -1;
    float chimeric_quality = -1;
    float spanning = -1;
  };

  std::string id;
  MapCoordinate length = 0;
  std::vector<Label> labels;  ///< From left to right.
};

/// Reads a Bionano CMAP one map at a time.
class CmapReader {
 public:
  /// Finding repeated ids takes memory for each map.
  explicit CmapReader(TextInput text, bool refuses_repeated_ids = true);

  /// Has it read the columns on the molecules too.
  void read_support() { reads_support_ = true; }

  bool next(OpticalMap& map);
  [[nodiscard]] const BionanoTable& table() const { return table_; }

 private:
  BionanoTable table_;
  bool refuses_repeated_ids_;
  bool reads_support_ = false;
  std::set<std::string> seen_;
};

/// The labels of a reference CMAP, as zero-length rows.
std::unique_ptr<FragmentSource> read_cmap_sites(TextInput text, const MapNames& names,
                                                const ChannelChoice& choice,
                                                bool with_support = false);

/// The maps of a CMAP as molecules.
std::unique_ptr<MoleculeSource> read_cmap_molecules(TextInput text, ChannelChoice choice);

}  // namespace rescaf
