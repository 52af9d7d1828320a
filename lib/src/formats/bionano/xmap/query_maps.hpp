#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/bionano/cmap.hpp"
#include "formats/bionano/xmap/xmap_pairs.hpp"

namespace rescaf {

/// The query's labels within an alignment, in the reference's direction.
struct AlignedLabels {
  /// The offsets in bases.
  [[nodiscard]] std::vector<double> bases() const;

  std::vector<MapCoordinate> offsets;  ///< From the alignment's start.
  std::vector<std::size_t> numbers;    ///< From the first, counting the labels of all channels.
  MapCoordinate length = 0;
};

/// Has `pairs` count in the labels' channel alone. False if they do not span these labels.
bool renumber(Pairs& pairs, const AlignedLabels& labels);

/// The CMAP that holds the labels of an XMAP.
class QueryMaps {
 public:
  explicit QueryMaps(TextInput text);

  [[nodiscard]] const std::string& name() const { return name_; }

  /// None if there is no such map. In a file of one channel, its number does not matter.
  [[nodiscard]] AlignedLabels between(const std::string& id, std::int64_t channel,
                                      MapCoordinate from, MapCoordinate to, bool reversed) const;

 private:
  std::string name_;
  std::unordered_map<std::string, std::vector<OpticalMap::Label>> labels_;
  std::set<std::int64_t> channels_;
};

}  // namespace rescaf
