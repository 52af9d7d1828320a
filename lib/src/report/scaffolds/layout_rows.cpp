#include "report/scaffolds/layout_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

enum Column : std::uint8_t {
  contig,
  start,
  end,
  contig_length,
  sites,
  status,
  object,
  object_start,
  object_end,
  strand,
  gap,
  map,
  map_start,
  map_end,
  map_strand,
  map_length,
  mapq,
  break_start,
  break_end,
  blame,
  map_cuts,
  n_bases,
  column_count
};

/// Of this column and the next.
BaseRange read_range(const OwnTable& table, std::size_t column) {
  const BaseRange range{table.number(column), table.number(column + 1)};
  if (range.length() < 0) {
    table.fail(fmt::format("the end in column {} lies before its start", column + 2));
  }
  return range;
}

std::uint32_t note_length(std::string_view name, Position length, NameTable& names,
                          std::vector<Position>& lengths) {
  const std::uint32_t id = names.intern(name);
  lengths.resize(names.size());
  lengths[id] = std::max(lengths[id], length);
  return id;
}

void read_later_columns(const OwnTable& table, const NameTable& object_names, LayoutRows& layout) {
  LayoutRows::Row& row = layout.rows.back();
  row.is_in_doubt =
      row.break_after && table[blame] == blame_names.at(static_cast<std::size_t>(Blame::doubt));
  for (std::string_view cuts = table[map_cuts]; !cuts.empty() && cuts != "NA";) {
    layout.map_cuts.try_emplace(std::string(take_until(cuts, ' ')), row.contig);
  }
  layout.knows_gaps = layout.knows_gaps && table[n_bases] != "NA";
  const Position gapless =
      read_range(table, start).length() - (layout.knows_gaps ? table.number(n_bases) : 0);
  layout.gapless_contigs.resize(layout.contig_lengths.size());
  layout.gapless_contigs[row.contig] += gapless;
  layout.gapless_objects.resize(layout.object_lengths.size());
  if (table[object_end] != "NA") {
    layout.gapless_objects[object_names.find(table[object]).value_or(0)] += gapless;
  }
}

}  // namespace

LayoutRows read_layout(OwnTable& table) {
  table.is_known_as("the table of a scaffolding");
  const bool has_later_columns = table.peek().find(later_layout_columns) != std::string_view::npos;
  const std::size_t columns = has_later_columns ? column_count : blame;
  table.next(columns);
  LayoutRows layout;
  layout.knows_gaps = has_later_columns;
  NameTable object_names;
  std::vector<std::bitset<status_names.size()>> statuses;
  while (table.next(columns)) {
    const auto status_index = static_cast<std::size_t>(
        std::ranges::find(status_names, table[status]) - status_names.begin());
    if (status_index == status_names.size()) {
      table.fail(fmt::format("{} in column 6 is no status", quote(table[status])));
    }
    LayoutRows::Row& row = layout.rows.emplace_back();
    row.contig = note_length(table[contig], table.number(contig_length), layout.contig_names,
                             layout.contig_lengths);
    row.status = static_cast<ContigStatus>(status_index);
    if (layout.rows.size() > 1 && layout.rows.end()[-2].break_after &&
        layout.rows.end()[-2].contig != row.contig) {
      table.fail("the row before ends at a break, but this one is of another contig");
    }
    statuses.resize(layout.contig_names.size());
    layout.contigs.at(status_index) += statuses[row.contig][status_index] ? 0U : 1U;
    statuses[row.contig].set(status_index);
    layout.bases.at(status_index) += static_cast<std::uint64_t>(read_range(table, start).length());
    layout.joins += table[gap] != "NA" ? 1U : 0U;
    // A name may be NA, so the numbers tell what is missing.
    if (table[object_end] != "NA") {
      note_length(table[object], table.number(object_end), object_names, layout.object_lengths);
    }
    if (table[map_length] != "NA") {
      row.place = {
          note_length(table[map], table.number(map_length), layout.map_names, layout.map_lengths),
          read_range(table, map_start), table[map_strand] == "-"};
    }
    if (table[break_start] != "NA") {
      row.break_after = read_range(table, break_start);
      ++layout.breaks;
    }
    if (has_later_columns) {
      read_later_columns(table, object_names, layout);
    }
  }
  return layout;
}

}  // namespace rescaf
