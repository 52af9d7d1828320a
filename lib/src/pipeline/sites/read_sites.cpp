#include "pipeline/sites/read_sites.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "pipeline/rows/sort_rows.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

struct SiteRow {
  Position position;
  std::uint32_t name;
  char strand;
};

/// Restriction fragments, each of which starts `step` after the end of the one before.
struct FragmentTiling {
  Position step;
};

/// Rows one base wide are sites even where they happen to touch.
std::optional<FragmentTiling> find_tiling(const FragmentStore& sorted, const std::string& file) {
  std::array<std::size_t, 2> adjoining{};
  std::size_t wide = 0;
  std::uint32_t contig = UINT32_MAX;
  Position reached = 0;
  sorted.for_each_row(false, [&](const FragmentBlock&, const Row& row) {
    const bool is_first = std::exchange(contig, row.contig) != row.contig;
    reached = is_first ? 0 : reached;
    adjoining[0] += row.start == reached || row.start == row.end ? 1U : 0U;
    adjoining[1] += row.start == reached + 1 || (is_first && row.start == 0) ? 1U : 0U;
    wide += row.end - row.start > 1 ? 1U : 0U;
    reached = std::max(reached, row.end);
  });
  const std::size_t rows = sorted.row_count();
  if (wide > 0 && adjoining[0] == rows) {
    log::info(
        "{}: restriction fragments that tile each contig; their inner boundaries are the sites",
        file);
    return FragmentTiling{0};
  }
  if (wide > 0 && adjoining[1] == rows && rows > sorted.contigs().size()) {
    log::info(
        "{}: restriction fragments that tile each contig, read as 1-based; their inner boundaries "
        "are the sites",
        file);
    return FragmentTiling{1};
  }
  if (2 * std::min(std::ranges::max(adjoining), wide) > rows && rows > sorted.contigs().size()) {
    log::warn(
        "{}: most rows adjoin like {}restriction fragments, but they do not tile each contig "
        "from its start, so each row is read as 0-based and gives one site, at --site-anchor{}",
        file, adjoining[1] > adjoining[0] ? "1-based " : "",
        adjoining[1] > adjoining[0] ? "; subtract 1 from the starts, or restore the missing rows"
                                    : "");
  }
  return std::nullopt;
}

/// Joins the distinct names of the rows at one position. Their number is capped to keep it short.
std::uint32_t joined_name(std::span<const SiteRow> rows, NameTable& names) {
  constexpr std::size_t most_names = 100;
  std::vector<std::uint32_t> distinct;
  std::string joined;
  for (const SiteRow& row : rows) {
    if (names[row.name] != "." && std::ranges::find(distinct, row.name) == distinct.end()) {
      joined.append(joined.empty() ? "" : ",")
          .append(distinct.size() < most_names ? names[row.name] : "...");
      distinct.push_back(row.name);
      if (distinct.size() > most_names) {
        break;
      }
    }
  }
  return joined.empty() ? rows.front().name : names.intern(joined);
}

void add_sites(std::span<SiteRow> rows, SiteCatalog& catalog) {
  if (!std::ranges::is_sorted(rows, {}, &SiteRow::position)) {
    std::ranges::stable_sort(rows, {}, &SiteRow::position);
  }
  while (!rows.empty()) {
    const SiteRow& first = rows.front();
    char strand = first.strand;
    std::size_t count = 1;
    for (; count < rows.size() && rows[count].position == first.position; ++count) {
      strand = rows[count].strand == strand ? strand : '.';
    }
    catalog.add_site(first.position,
                     count == 1 ? first.name : joined_name(rows.first(count), catalog.site_names),
                     strand);
    rows = rows.subspan(count);
  }
}

void add_declared_lengths(const ContigLengths& lengths, const ContigFilter& filter,
                          SiteCatalog& catalog) {
  for (const auto& [name, length] : lengths) {
    catalog.all_contig_names.intern(name);
    if (const auto id = catalog.contig_names.find(name)) {
      catalog.contigs[*id].length = length;
    } else if (filter.wants(name)) {
      catalog.add_contig(name, length);
    }
  }
}

}  // namespace

SiteCatalog read_sites(FragmentSource& source, Anchor anchor, const ContigFilter& filter,
                       const std::string& temp_dir) {
  auto store = store_fragments(source, ContigFilter(), temp_dir);
  if (store->first_unsorted_row()) {
    store = sort_rows(*store, temp_dir);
  }
  const std::optional<FragmentTiling> tiles = find_tiling(*store, source.name());
  SiteCatalog catalog;
  catalog.all_contig_names = store->contig_names();
  catalog.positions.reserve(store->row_count());
  catalog.name_ids.reserve(store->row_count());
  catalog.strands.reserve(store->row_count());
  const std::uint32_t no_name = catalog.site_names.intern(".");
  Buffer<SiteRow> rows;
  std::uint64_t rows_read = 0;
  store->for_each_row(true, [&](const FragmentBlock& block, const Row& row) {
    const FragmentStore::Contig& contig = store->contigs()[row.contig];
    if (!tiles) {
      const std::uint32_t name =
          row.label_size == 0 ? no_name : catalog.site_names.intern(block.name(row));
      rows.emplace_back() = {anchor_position(row, anchor), name, row.strand};
    } else if (const Position start = row.start - tiles->step;
               start > 0 && start < contig.largest_end) {
      rows.emplace_back() = {start, no_name, '.'};
    }
    if (++rows_read == contig.end_row) {
      if (const std::string_view name = store->contig_names()[row.contig]; filter.wants(name)) {
        catalog.add_contig(name, tiles ? std::optional(contig.largest_end) : std::nullopt);
        add_sites(rows, catalog);
      }
      rows.clear();
    }
  });
  add_declared_lengths(source.contig_lengths(), filter, catalog);
  for (const std::string& name : source.circular_contigs()) {
    if (const auto id = catalog.contig_names.find(name)) {
      catalog.contigs[*id].topology = Topology::circular;
    }
  }
  if (catalog.all_contig_names.size() == 0) {
    fail(source.name(),
         "the file holds no sites; check the enzyme and the reference that it came from");
  }
  return catalog;
}

}  // namespace rescaf
