#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "repeats/flanks/flank.hpp"
#include "repeats/flanks/parameters.hpp"

namespace rescaf::repeats {

/// How well the reference's sites beyond an edge match a flank, as log odds against random sites.
double score_of_copy(const Flank& flank, call::DirectedPosition edge, const call::Genome& genome);

/// Whether a flank is one of the known ones, but for a few sites.
bool is_among(const Flank& flank, std::span<const Flank> known, const call::Genome& genome);

/// Finds the other places of the reference that look like a flank.
class CopyFinder {
 public:
  /// The genome must outlive it.
  explicit CopyFinder(const call::Genome& genome);

  /// The edges of the copies, the best first. `empty_length` is how far the reference has no site
  /// on the array's side of the flank's own `edge`.
  [[nodiscard]] std::vector<call::DirectedPosition> copies_of(const Flank& flank,
                                                              call::DirectedPosition edge,
                                                              double empty_length) const;

 private:
  /// The intervals that follow a site.
  struct Seed {
    std::array<float, params::copy_seed_intervals> intervals;
    std::uint32_t site;
  };

  /// Where the edge would lie, by each run of intervals that agrees with one of the flank's.
  [[nodiscard]] std::vector<call::DirectedPosition> seeded_edges(
      std::span<const double> flank) const;

  const call::Genome* genome_;
  std::span<const double> sites_;
  std::vector<Seed> seeds_;  ///< By their first interval.
};

}  // namespace rescaf::repeats
