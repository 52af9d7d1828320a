#include "pipeline/sites/site_table.hpp"

#include <fmt/compile.h>

#include "formats/results/site_rows.hpp"

namespace rescaf {

void write_site_table(const SiteCatalog& sites, std::span<const SiteUse> use, OutputFile& out) {
  TextBuffer row;
  for (std::uint32_t id = 0; id < sites.contigs.size(); ++id) {
    const SiteCatalog::Contig& contig = sites.contigs[id];
    for (std::size_t site = contig.first; site < contig.first + contig.count; ++site) {
      const auto& [fragments, distance] = use[site];
      row.clear();
      append_site(sites.contig_names[id], sites.positions[site],
                  sites.site_names[sites.name_ids[site]], sites.strands[site], row);
      if (fragments == 0) {
        row.append("\t0\t.\n");
      } else {
        // Hundredths, rounded half away from zero, in integers: exact, and never "-0.00".
        const Cost hundredths =
            ((200 * (distance < 0 ? -distance : distance)) + fragments) / (Cost{2} * fragments);
        row.append(fmt::format(
            FMT_COMPILE("\t{}\t{}{}.{:02}\n"), fragments, distance < 0 && hundredths > 0 ? "-" : "",
            static_cast<Position>(hundredths / 100), static_cast<int>(hundredths % 100)));
      }
      out.write(row.view());
    }
  }
}

}  // namespace rescaf
