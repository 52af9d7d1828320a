#pragma once

#include <functional>
#include <optional>

#include "formats/annotations/cytobands.hpp"
#include "formats/results/placements/placed_reader.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "report/entry.hpp"
#include "report/molecules/pileup.hpp"

namespace rescaf {

/// Reads a job's inputs in their order, each with the further tables of its kind.
class EntryReader {
 public:
  /// Throws UsageError at once if the tables of mappings are plainly too few or too many.
  explicit EntryReader(const ReportJob& job);

  /// The first input of a kind is drawn, whatever the request says.
  Entry read(const std::string& path, Request request);

  /// Throws UsageError for tables that no input has taken.
  void finish() const;

 private:
  Entry read_mapping(OwnTable& table, Request& request);
  Entry read_xmap(TextInput text, Request& request);
  Entry read_variants(TextInput text, Request& request);
  Entry read_consensus(TextInput text, Request& request);
  Entry read_repeats(TextInput text, Request& request);
  /// `own_pileup`, if there is one, gives the region once the rows are read.
  Entry read_placements(PlacedReader& rows, Request& request,
                        const std::function<RegionPileup()>& own_pileup);

  /// Null without --sites.
  const SiteCatalog* reference();
  /// All those of the region's contig, as far as they are known.
  Positions sites_of(const Region& region);

  const ReportJob* job_;
  Cytobands bands_;
  std::optional<LoadedSites> reference_;
  std::size_t mappings_ = 0;
  std::size_t placements_ = 0;
  std::size_t xmaps_ = 0;
  std::size_t layouts_ = 0;
  std::size_t vcfs_ = 0;
  std::size_t cmaps_ = 0;
  std::size_t repeats_ = 0;
  std::optional<std::int64_t> channel_;  ///< Of the latest XMAP.
};

}  // namespace rescaf
