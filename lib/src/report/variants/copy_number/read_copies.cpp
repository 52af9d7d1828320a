#include "report/variants/copy_number/read_copies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "formats/results/variants/copy_tables.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

struct BedPlace {
  std::uint32_t contig;
  Position start;
  Position end;
};

std::size_t columns_of(OwnTable& table) {
  return static_cast<std::size_t>(std::ranges::count(table.peek(), '\t')) + 1;
}

/// Visits each row whose sample the VCF has. A row has `columns`, and may then name its sample.
void read_sample_rows(OwnTable& table, std::size_t columns, CallSet& set,
                      const std::function<void(BedPlace, ReportedCopies&)>& visit) {
  // The VCF may have been cut down to some of its samples.
  const bool names_samples =
      set.samples.size() > 1 || (set.is_joint && columns_of(table) > columns);
  while (table.next(columns + (names_samples ? 1 : 0))) {
    const auto own = names_samples
                         ? std::ranges::find(set.samples, table[columns], &ReportedSample::name)
                         : set.samples.begin();
    if (own == set.samples.end()) {
      continue;
    }
    const auto contig = set.find_contig(table[copy_table::contig]);
    if (!contig) {
      table.fail(fmt::format("the VCF has no contig {}", quote(table[copy_table::contig])));
    }
    const BedPlace place{*contig, table.number(copy_table::start), table.number(copy_table::end)};
    if (place.end < place.start) {
      table.fail("the row ends before it starts");
    }
    set.lengths[*contig] = std::max(set.lengths[*contig], place.end);
    visit(place, own->copies);
  }
}

std::size_t index_among(std::span<const std::string_view> words, const OwnTable& table,
                        std::size_t column) {
  const auto found = std::ranges::find(words, table[column]);
  if (found == words.end()) {
    table.fail(fmt::format("column {} has {}", column + 1, quote(table[column])));
  }
  return static_cast<std::size_t>(found - words.begin());
}

void read_fractions(const OwnTable& table, CopySegment& segment) {
  call::CopyNumberSegment called;
  called.state =
      static_cast<call::CopyState>(index_among(copy_table::states, table, copy_table::state));
  segment.direction = called.direction();
  segment.is_mosaic = called.is_mosaic();
  segment.interval = {table.decimal(copy_table::low), table.decimal(copy_table::high)};
  segment.cell_fraction = table.decimal(copy_table::cell_fraction);
  segment.extent =
      static_cast<call::SegmentExtent>(index_among(copy_table::extents, table, copy_table::extent));
}

}  // namespace

void read_copy_number(OwnTable table, CallSet& set) {
  set.has_copy_number = true;
  const bool is_version_1 = set.samples.size() == 1 && columns_of(table) < copy_table::sample;
  read_sample_rows(table, is_version_1 ? copy_table::state : copy_table::sample, set,
                   [&](BedPlace place, ReportedCopies& own) {
                     CopySegment& segment = own.segments.emplace_back();
                     std::tie(segment.contig, segment.start, segment.end) =
                         std::tie(place.contig, place.start, place.end);
                     segment.copies = table.number(copy_table::copies);
                     segment.estimate = table.decimal(copy_table::estimate);
                     segment.ploidy = table.number(copy_table::ploidy);
                     if (!is_version_1) {
                       read_fractions(table, segment);
                     } else if (segment.copies != segment.ploidy) {
                       segment.direction = segment.copies > segment.ploidy ? 1 : -1;
                     }
                   });
}

void read_depth(OwnTable table, CallSet& set) {
  read_sample_rows(table, depth_table::sample, set, [&](BedPlace place, ReportedCopies& own) {
    own.windows.push_back({place.contig, place.start, place.end,
                           table[depth_table::estimate] == depth_table::masked
                               ? std::nullopt
                               : std::optional(table.decimal(depth_table::estimate)),
                           table.number(depth_table::markers)});
  });
}

void read_loh(OwnTable table, CallSet& set) {
  set.has_loh = true;
  read_sample_rows(table, loh_table::sample, set, [&](BedPlace place, ReportedCopies& own) {
    own.lohs.push_back({place.contig, place.start, place.end,
                        index_among(loh_table::kinds, table, loh_table::kind) == 1,
                        table.decimal(loh_table::estimate)});
  });
}

}  // namespace rescaf
