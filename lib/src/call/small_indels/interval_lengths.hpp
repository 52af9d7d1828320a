#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "call/evidence/genome_tile.hpp"

namespace rescaf::call {

/// How much longer one molecule is than the reference between two site clusters, in bp.
struct LengthDifference {
  double length;
  double variance;
};

/// The mean of those differences over all molecules, without extreme ones.
struct MeanDifference {
  /// The variance of the mean. `floor` is the error that all molecules share, as a fraction of one
  /// molecule's variance.
  [[nodiscard]] double error_variance(double floor) const {
    return variance * ((1 / count) + floor);
  }

  double length = 0;
  double variance = 0;  ///< The variance of one molecule.
  double count = 0;
};

MeanDifference mean_of(std::span<const LengthDifference> differences);

/// The lengths that the molecules of one tile measure between the reference's site clusters.
class IntervalLengths {
 public:
  IntervalLengths(std::span<const AlignedMolecule> molecules, GenomeTile tile,
                  const Genome& genome);

  /// One difference for each confidently placed part that has labels on both clusters. The first
  /// cluster must be near the tile.
  [[nodiscard]] std::vector<LengthDifference> between(std::size_t first, std::size_t last) const;

 private:
  /// A part's labels on one site cluster.
  struct ObservedCluster {
    std::size_t site_cluster;
    double shift;  ///< Their position on the molecule less that on the reference.
    double variance;
    double drift_so_far;  ///< The sum of the variances of the part's intervals up to here.
    bool is_last;
    double precision = 0;  ///< The precision of the stretch, as measured from the whole part.
  };

  void add(const AlignedMolecule& molecule, const AlignedPart& part, const Genome& genome);

  const Genome* genome_;
  std::vector<ObservedCluster> seen_;  ///< One part after another, each ascending.
  std::size_t first_site_cluster_;
  std::vector<std::vector<std::uint32_t>> by_site_cluster_;
};

}  // namespace rescaf::call
