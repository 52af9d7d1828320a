#pragma once

#include <optional>

#include "formats/results/own_table.hpp"
#include "pipeline/load_sites.hpp"
#include "report/entry.hpp"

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
  Entry read_placements(OwnTable& table, Request& request);

  const ReportJob* job_;
  std::optional<LoadedSites> reference_;
  std::size_t mappings_ = 0;
  std::size_t placements_ = 0;
  std::size_t layouts_ = 0;
};

}  // namespace rescaf
