#include "jobs/place/output/label_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "formats/results/mapping.hpp"

namespace rescaf {

LabelStatus fate_of(const PlacedLabel& label, const PlacedPart& part) {
  const auto contig = static_cast<std::uint32_t>(part.placement->contig);
  if (label.site_count == 0) {
    return {contig};
  }
  const Positions own = part.sites.subspan(label.first_site, label.site_count);
  const std::size_t site =
      label.first_site + to_index(gap_around(own, label.position).nearest(label.position));
  return {contig, to_site(site), label.position - part.sites[site],
          is_displaced(part.sites, site, label.position)};
}

std::string labels_header(bool is_tsv) {
  return MappingFormat(is_tsv, label_columns.size())
      .header({label_columns.begin(), label_columns.end()});
}

void append_label_row(const PlacedLabel& label, const LabelStatus& fate, const PlacedPart& part,
                      const SiteCatalog& catalog, bool is_tsv, std::string& out) {
  const Placement& placement = *part.placement;
  const auto to = std::back_inserter(out);
  fmt::format_to(to, "{}\t{}\t{}\t{}\t{}\t{}\t{}", part.contig, label.position, label.position + 1,
                 part.molecule->name, placement.mapq, placement.strand, label.position);
  if (fate.site == SiteIndex::none) {
    fmt::format_to(to, "{}\t{}\t.", is_tsv ? unassigned_tsv_cells : unassigned_bed_cells,
                   label.label + 1);
  } else {
    const std::size_t site = catalog.contigs[placement.contig].first + to_index(fate.site);
    fmt::format_to(to, "\t{}\t{}\t{}{}\t{}\t{}", catalog.positions[site],
                   catalog.site_names[catalog.name_ids[site]], fate.distance,
                   fate.is_displaced ? displaced_cell : nearest_cell, label.label + 1,
                   fmt::join(part.sites.subspan(label.first_site, label.site_count), ","));
  }
  fmt::format_to(to, "\t{}\n", std::llround(part.on_molecule(label)));
}

}  // namespace rescaf
