#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

enum class PlaceFormat : std::uint8_t { by_name, bed, tsv, xmap, paf, bam };

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released fields keep their order.
struct PlaceJob {
  std::string
      molecules;  ///< BNX, CMAP, other tools' maps, a table of labels, or sequences to digest.
  int channel = default_channel;

  std::string sites;  ///< As for `assign`, and so are the next four.
  Anchor site_anchor = Anchor::start;
  Reference reference;
  std::string key;
  std::string temp_dir;

  KnownErrors errors;
  int min_mapq = 0;

  std::string output = "-";
  PlaceFormat format = PlaceFormat::by_name;
  bool cmaps = false;  ///< Writes an XMAP's `_q.cmap`, `_r.cmap` and `_key.txt` beside it.
  std::string labels;
  std::string site_table;
  std::string summary;
  std::string unplaced;
  int threads = 0;
  int compression_level = default_compression_level;

  std::string error_table;  ///< Gets the error model, for the report.
  std::string plan;         ///< From a PlanJob: place only `shard`, counted from 1.
  int shard = 0;

  std::vector<std::string> more_molecules;  ///< Further files, read as if joined to the first.
  std::string report;                       ///< Gets the run's HTML page.
  int secondary = 0;        ///< The most further places to write for each part of a molecule.
  bool plain_xmap = false;  ///< Leaves out the names that may follow an XMAP's 14 columns.

  std::string sample;  ///< Its name in a BAM; else the stem of the molecules' file.
  std::string bam;     ///< Gets all placements as a BAM, beside an output of another format.
  bool csi = false;    ///< A BAM's index is CSI even if BAI would do.
};

void run(const PlaceJob& job);
JobFiles files_of(const PlaceJob& job);

}  // namespace rescaf
