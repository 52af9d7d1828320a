#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "call/evidence/genome_tile.hpp"

namespace rescaf::call {

/// How much longer one molecule is than the reference, between two crowds.
struct LengthDifference {
  double length;
  double variance;
};

/// The same of all molecules, without those that differ by far.
struct MeanDifference {
  /// `floor` is the error that all molecules share, as a share of one's variance.
  [[nodiscard]] double error_variance(double floor) const {
    return variance * ((1 / count) + floor);
  }

  double length = 0;
  double variance = 0;  ///< Of one molecule.
  double count = 0;
};

MeanDifference mean_of(std::span<const LengthDifference> differences);

/// What the molecules of one tile measure between the reference's crowds.
class IntervalLengths {
 public:
  IntervalLengths(std::span<const AlignedMolecule> molecules, GenomeTile tile,
                  const Genome& genome);

  /// Of each sure part that has both. The first must be near the tile.
  [[nodiscard]] std::vector<LengthDifference> between(std::size_t first, std::size_t last) const;

 private:
  /// A part's labels on one crowd.
  struct ObservedCluster {
    std::size_t site_cluster;
    double shift;  ///< Their place on the molecule less that on the reference.
    double variance;
    double drift_so_far;  ///< The variance that the part's intervals have added up to here.
    bool is_last;
    double precision = 0;  ///< Of the stretch, from all of the part.
  };

  void add(const AlignedMolecule& molecule, const AlignedPart& part, const Genome& genome);

  const Genome* genome_;
  std::vector<ObservedCluster> seen_;  ///< Part after part, each ascending.
  std::size_t first_site_cluster_;
  std::vector<std::vector<std::uint32_t>> by_site_cluster_;
};

}  // namespace rescaf::call
