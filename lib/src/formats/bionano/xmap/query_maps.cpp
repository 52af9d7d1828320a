#include "formats/bionano/xmap/query_maps.hpp"

#include <algorithm>

#include "formats/format.hpp"

namespace rescaf {

std::vector<double> AlignedLabels::bases() const {
  std::vector<double> all(offsets.size());
  std::ranges::transform(offsets, all.begin(), [](MapCoordinate offset) {
    return static_cast<double>(offset) / map_units_per_base;
  });
  return all;
}

bool renumber(Pairs& pairs, const AlignedLabels& labels) {
  if (pairs.back().label + 1 == labels.offsets.size()) {
    return true;
  }
  if (pairs.back().label != labels.numbers.back()) {
    return false;
  }
  std::erase_if(pairs, [&](const NumberedPair& pair) {
    return !std::ranges::binary_search(labels.numbers, pair.label);
  });
  for (NumberedPair& pair : pairs) {
    pair.label = static_cast<std::size_t>(std::ranges::lower_bound(labels.numbers, pair.label) -
                                          labels.numbers.begin());
  }
  return true;
}

QueryMaps::QueryMaps(TextInput text) : name_(text.name()) {
  if (const Format format = recognise(text); format != Format::cmap) {
    refuse_format(name_, format, "a query CMAP");
  }
  CmapReader maps(std::move(text));
  for (OpticalMap map; maps.next(map);) {
    labels_[map.id] = map.labels;
    for (const OpticalMap::Label& label : map.labels) {
      channels_.insert(label.channel);
    }
  }
}

AlignedLabels QueryMaps::between(const std::string& id, std::int64_t channel, MapCoordinate from,
                                 MapCoordinate to, bool reversed) const {
  const auto query = labels_.find(id);
  // The two files print their coordinates to a tenth of a base, and may round them differently.
  constexpr MapCoordinate slack = map_units_per_base / 10;
  std::vector<OpticalMap::Label> within;
  if (query != labels_.end()) {
    within.assign(std::ranges::lower_bound(query->second, from - slack, {}, &OpticalMap::Label::at),
                  std::ranges::upper_bound(query->second, to + slack, {}, &OpticalMap::Label::at));
  }
  if (reversed) {
    std::ranges::reverse(within);
  }
  AlignedLabels labels;
  labels.length = to - from;
  std::size_t first = 0;
  for (std::size_t i = 0; i < within.size(); ++i) {
    if (channels_.size() == 1 || within[i].channel == channel) {
      const MapCoordinate at = std::clamp(within[i].at, from, to);
      first = labels.offsets.empty() ? i : first;
      labels.offsets.push_back(reversed ? to - at : at - from);
      labels.numbers.push_back(i - first);
    }
  }
  return labels;
}

}  // namespace rescaf
