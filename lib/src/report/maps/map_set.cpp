#include "report/maps/map_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/bionano/cmap.hpp"
#include "support/messages.hpp"

namespace rescaf {

MapSet read_maps(TextInput cmap) {
  MapSet set;
  set.run = assembly_run_in(cmap.peek());
  CmapReader reader(std::move(cmap));
  reader.read_support();
  for (OpticalMap map; reader.next(map);) {
    set.names.intern(map.id);
    set.lengths.push_back(to_length(map.length));
    MapSet::Map& own = set.maps.emplace_back();
    own.sites = map.labels.size();
    for (std::size_t i = 0; i < own.sites; ++i) {
      const double coverage = std::max(map.labels[i].coverage, 0.0F);
      own.mean_depth += coverage / static_cast<double>(own.sites);
      const MapCoordinate end = i + 1 < own.sites ? map.labels[i + 1].at : map.length;
      own.depth.add(to_position(map.labels[i].at), to_position(std::min(end, map.length)),
                    coverage);
    }
  }
  return set;
}

void read_causes(OwnTable table, MapSet& set) {
  if (!table.next(1) || !table.line().starts_with(map_table::header)) {
    table.fail("the header is missing");
  }
  while (table.next(map_table::end_cause + 1)) {
    const auto id = set.names.find(table[map_table::map]);
    if (!id || std::abs(table.number(map_table::length) - set.lengths[*id]) > 1) {
      table.lines().fail("the CMAP has no such map; pass the --table of the same run");
    }
    for (std::size_t end = 0; end < 2; ++end) {
      const std::string_view name = table[map_table::start_cause + end];
      const auto* const cause = std::ranges::find(map_table::causes, name, &map_table::Cause::name);
      if (cause == map_table::causes.end()) {
        table.fail(fmt::format("{} is no cause", quote(name)));
      }
      set.maps[*id].causes.at(end) = cause;
    }
  }
  if (std::ranges::any_of(set.maps,
                          [](const MapSet::Map& map) { return map.causes[0] == nullptr; })) {
    table.fail("it lacks maps that the CMAP has");
  }
  set.knows_causes = true;
}

}  // namespace rescaf
