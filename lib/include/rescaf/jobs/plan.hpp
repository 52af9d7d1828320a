#pragma once

#include <string>
#include <vector>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

/// Divides the contigs or the molecules into shards, and notes what the shards must agree on.
struct PlanJob {
  AssignInput input;
  int shards = 1;
  std::string output = "-";
  int threads = 0;

  /// Plans a run of `place`, for which `input` gives only the reference and the channel.
  std::string molecules;
  KnownErrors errors;
  std::vector<std::string> more_molecules;
};

void run(const PlanJob& job);
JobFiles files_of(const PlanJob& job);

}  // namespace rescaf
