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
  /// The score at which a place is as likely as a random molecule: the log of the number of sites
  /// on both strands.
  [[nodiscard]] double chance_score() const {
    return std::log(2 * static_cast<double>(resolved_sites->count()));
  }

  const Query* query = nullptr;
  const ResolvedSites* resolved_sites = nullptr;
  const RunRates* rates = nullptr;
};

/// One part of a molecule: a chain at its best place, and how sure that place is.
struct PlacedChain {
  Chain chain;
  double log_odds = 0;              ///< The log odds of this place against a random molecule.
  double log_alternative_odds = 0;  ///< The same for all other places of these labels together.
  double confidence = 0;            ///< -log10 of the chance that the place is wrong.
  bool is_near_other = false;
  /// The secondary places, the best first. It is empty unless they were asked for.
  std::vector<Chain> alternatives = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

}  // namespace rescaf
