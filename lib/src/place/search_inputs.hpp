#pragma once

#include <cmath>
#include <vector>

#include "maps/chain/chainer.hpp"
#include "place/seed/seed_index.hpp"

namespace rescaf {

/// A reference made ready for searching.
struct IndexedReference {
  IndexedReference(std::span<const ReferenceMap> reference, double resolution)
      : resolved_sites(reference, resolution), index(resolved_sites) {}

  ResolvedSites resolved_sites;
  SeedIndex index;
};

/// What all stages of one molecule's search look at.
struct SearchInputs {
  /// The score at which a place is as likely as a random molecule, given no other part.
  [[nodiscard]] double chance_score() const {
    return std::log(2 * static_cast<double>(resolved_sites->count()));
  }

  const Query* query = nullptr;
  const ResolvedSites* resolved_sites = nullptr;
  const RunRates* rates = nullptr;
};

/// A run of a query's labels at its best place.
struct PlacedChain {
  Chain chain;
  double log_odds = 0;              ///< Of this place, against a random molecule anywhere.
  double log_alternative_odds = 0;  ///< Of all other places found for these labels.
  double confidence = 0;            ///< -log10 of the chance that the place is wrong.
  bool is_near_other = false;
  /// Best first; only if they are asked for.
  std::vector<Chain> alternatives = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

}  // namespace rescaf
