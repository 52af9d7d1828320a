#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "assign/site_axis.hpp"
#include "formats/results/summary.hpp"
#include "pipeline/rows/fragment_store.hpp"
#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

/// Both sides of a run, read and matched by contig.
struct Inputs {
  /// A contig of either side, with its numbers there.
  struct Contig {
    std::optional<std::uint32_t> in_sites;
    std::optional<std::uint32_t> in_fragments;
  };

  /// The sites of a contig of the fragments.
  [[nodiscard]] const SiteCatalog::Contig& site_range(std::uint32_t fragment_contig) const {
    return site_ranges[fragment_contig];
  }
  [[nodiscard]] SiteAxis axis_of(std::uint32_t fragment_contig) const {
    const SiteCatalog::Contig& contig = site_ranges[fragment_contig];
    return {sites.positions_of(contig),
            wraps && contig.topology == Topology::circular ? contig.length.value_or(0) : 0};
  }

  /// Name and counts; the score is left empty.
  [[nodiscard]] ContigSummary describe(const Contig& contig) const;

  SiteCatalog sites;
  std::unique_ptr<FragmentStore> fragments;
  Anchor anchor = Anchor::five_prime;
  bool wraps = false;
  std::vector<Contig> contigs;  ///< Those of the sites in their order, then the rest.
  std::vector<SiteCatalog::Contig> site_ranges;
  std::string sites_name;
  std::string fragments_name;
  std::vector<std::string> extra_column_names;
  ContigLengths aligned_lengths;  ///< From the header of an alignment file.
};

/// Throws UsageError for settings that cannot go together.
void check_settings(const AssignInput& input);
std::vector<std::string> paths_of(const AssignInput& input);

Inputs read_inputs(const AssignInput& input, const Scanner& scanner, const ContigFilter& filter);

}  // namespace rescaf
