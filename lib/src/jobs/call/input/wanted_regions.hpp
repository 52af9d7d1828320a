#pragma once

#include <span>
#include <utility>
#include <vector>

#include "call/genome.hpp"
#include "call/regions/axis_ranges.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// What --region and --part say. Without them, everything is wanted.
class WantedRegions {
 public:
  /// Positions as in BED.
  using Range = std::pair<Position, Position>;

  /// Throws UsageError for a region that is none, or that the sites lack.
  WantedRegions(const CallJob& job, const LoadedSites& sites);

  [[nodiscard]] bool is_everything() const { return is_everything_; }
  /// They ascend, and do not overlap.
  [[nodiscard]] std::span<const Range> ranges_of(std::size_t contig) const {
    return ranges_[contig];
  }
  /// Whether a VCF record with this POS is wanted.
  [[nodiscard]] bool holds(std::size_t contig, Position position) const;
  [[nodiscard]] std::vector<call::AxisRange> on_axis(const call::Genome& genome) const;

 private:
  void add_part(const std::string& part, const SiteCatalog& catalog);

  bool is_everything_;
  std::vector<std::vector<Range>> ranges_;
};

}  // namespace rescaf
