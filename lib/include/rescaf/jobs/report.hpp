#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rescaf/files.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

struct Region {
  std::string contig;
  Position start = 0;
  Position end = max_position;
};

/// Reads `contig:start-end`, counted as in BED, or a contig's name alone. Throws UsageError.
Region parse_region(const std::string& text);

struct ReportJob {
  std::vector<std::string> mappings;  ///< Or the other jobs' results, in any mix.
  /// Each is empty or has one entry per mapping. The names count all kinds of input.
  std::vector<std::string> summaries, site_tables, sample_names;
  std::optional<Region> region;
  std::string output = "-";  ///< HTML; a name ending `.svg` gets the region or the calls alone.
  std::string multiqc;       ///< Custom content for MultiQC, whose name should end `_mqc.json`.
  int threads = 0;

  /// Each is empty or has one entry per file of placements. A region needs the labels.
  std::vector<std::string> unplaced, labels, error_tables;
  std::string sites;  ///< The reference of all placements.
  std::string key;

  /// Empty, or one per XMAP. A region takes its labels from there.
  std::vector<std::string> query_cmaps;

  std::vector<std::string> copy_numbers, evidence;  ///< Each is empty or has one entry per VCF.
  std::vector<std::string> calls;                   ///< Lists of ids, to draw from the evidence.
  std::vector<std::string> map_tables;              ///< Empty, or one per CMAP.

  std::vector<std::string> depths, lohs;  ///< Each is empty or has one entry per VCF.
  std::string cytobands;                  ///< As UCSC's cytoBand.txt.

  std::vector<std::string> measurements;  ///< Empty, or one --support per table of `repeats`.
};

void run(const ReportJob& job);
JobFiles files_of(const ReportJob& job);

}  // namespace rescaf
