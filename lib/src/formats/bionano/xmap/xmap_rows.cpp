#include "formats/bionano/xmap/xmap_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

enum XmapColumn : std::uint8_t {
  entry_id,
  query_id,
  reference_id,
  query_start,
  query_end,
  reference_start,
  reference_end,
  orientation
};

}  // namespace

std::optional<std::int64_t> first_xmap_channel(std::string_view start_of_text) {
  constexpr std::size_t label_channel = 12;
  while (!start_of_text.empty()) {
    if (const std::string_view line = take_until(start_of_text, '\n'); !holds_no_data(line)) {
      Cells row;
      row.split(line, Cells::whitespace);
      return as_map_id(row[label_channel]);
    }
  }
  return std::nullopt;
}

XmapRows::XmapRows(TextInput text, MapNames names)
    : table_(std::move(text), xmap_columns,
             {"XmapEntryID", "QryContigID", "RefContigID", "QryStartPos", "QryEndPos",
              "RefStartPos", "RefEndPos", "Orientation"}),
      names_(std::move(names)) {}

std::int64_t XmapRows::entry() const {
  return table_.integer(entry_id);
}

std::string XmapRows::query() const {
  return table_.id(query_id);
}

std::string XmapRows::contig() const {
  const std::string id = table_.id(reference_id);
  if (auto name = names_.find(id)) {
    return std::move(*name);
  }
  const std::string_view own = table_.text_if_any("RefName");
  return own.empty() ? names_.name_of(id, table_.lines().where()) : std::string(own);
}

bool XmapRows::is_reversed() const {
  if (table_.text(orientation) != "+" && table_.text(orientation) != "-") {
    table_.lines().fail("the orientation is neither + nor -; correct the row");
  }
  return table_.text(orientation) == "-";
}

XmapRows::Range XmapRows::on_query() const {
  return std::minmax({table_.coordinate(query_start), table_.coordinate(query_end)});
}

XmapRows::Range XmapRows::on_reference() const {
  return std::minmax({table_.coordinate(reference_start), table_.coordinate(reference_end)});
}

Positions XmapRows::sites_among(Positions sites) const {
  const Position left = to_position(on_reference().first);
  const Position right = to_position(on_reference().second);
  if (sites.empty() || gap_around(sites, left).distance(left) > merged_site_reach ||
      gap_around(sites, right).distance(right) > merged_site_reach) {
    return {};
  }
  return sites.first(to_index(gap_around(sites, right).nearest(right)) + 1)
      .subspan(to_index(gap_around(sites, left).nearest(left)));
}

AlignedLabels XmapRows::labels_in(const QueryMaps& queries, std::int64_t channel) const {
  const auto [from, to] = on_query();
  AlignedLabels labels = queries.between(query(), channel, from, to, is_reversed());
  if (labels.offsets.empty() || labels.offsets.front() > map_units_per_base ||
      labels.length - labels.offsets.back() > map_units_per_base) {
    table_.lines().fail(fmt::format(
        "{} has no map {} with labels at this alignment's ends; pass the query map that "
        "the aligner wrote with this XMAP",
        queries.name(), shown_id(query())));
  }
  return labels;
}

Pairs XmapRows::pairs_of(const AlignedLabels& labels, const QueryMaps& queries) const {
  const std::string_view alignment = table_.text_if_any("Alignment");
  const bool has_alignment = alignment.starts_with('(');
  auto pairs = has_alignment
                   ? parse_alignment(alignment)
                   : parse_hit_enum(table_.text_if_any("HitEnum"), labels.numbers.back() + 1);
  if (!pairs || (!pairs->empty() && !renumber(*pairs, labels))) {
    table_.lines().fail(fmt::format(
        "{} is broken, or does not span the {} that {} has between this alignment's ends; pass "
        "both files as the aligner wrote them",
        has_alignment ? "Alignment" : "HitEnum", counted(labels.offsets.size(), "label"),
        queries.name()));
  }
  return *pairs;
}

Position XmapRows::straight_position(const AlignedLabels& labels, std::size_t label) const {
  const auto [left, right] = on_reference();
  const Cost along = Cost{labels.offsets[label]} * (right - left);
  return to_position(left +
                     static_cast<MapCoordinate>(along / std::max<MapCoordinate>(labels.length, 1)));
}

}  // namespace rescaf
