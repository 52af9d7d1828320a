#pragma once

#include <cstddef>

namespace rescaf {

/// How hard one pass of seeding searches. More effort finds noisier places, and takes longer.
struct SeedEffort {
  std::size_t seeds;         ///< The number of the molecule's rarest seeds that are looked up.
  bool skips_labels;         ///< Whether a seed may leave out one label as false.
  double min_log_odds;       ///< The threshold for a hit, in nats against the whole reference.
  std::size_t candidates;    ///< The most candidates that are passed on to chaining.
  double min_seed_log_odds;  ///< The threshold for a hit before its context is compared.
};

}  // namespace rescaf
