#pragma once

#include <string>
#include <vector>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

struct AssembleJob {
  std::string molecules;  ///< As for `place`, and so are the next two.
  std::vector<std::string> more_molecules;
  int channel = default_channel;
  /// `scale` cannot be learnt: without it, the maps have the molecules' scale.
  KnownErrors errors;

  std::string output = "-";  ///< CMAP.
  std::string table;         ///< A row for each map, with why it ends.
  std::string placements;    ///< In the format that its ending names, as from `place`.
  /// Holds the last round until the run has ended, so that a stopped run goes on from there. If
  /// empty, it is `output` with `.rounds` added, or none where that is a stream.
  std::string checkpoint;
  std::string report;
  int threads = 0;
  int compression_level = default_compression_level;
};

void run(const AssembleJob& job);
JobFiles files_of(const AssembleJob& job);

}  // namespace rescaf
