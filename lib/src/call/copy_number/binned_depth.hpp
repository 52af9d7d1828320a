#pragma once

#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

/// How many molecules cover each bin of each contig.
class BinnedDepth {
 public:
  struct Bin {
    double bases = 0;
    double confident_bases = 0;
  };

  /// The genome must outlive it.
  explicit BinnedDepth(const Genome& genome);

  /// Once for a molecule, whichever turn of a circle it lies on.
  void add(const AlignedMolecule& molecule);

  [[nodiscard]] std::span<const Bin> bins_of(std::size_t contig) const { return bins_[contig]; }
  /// The last bin is shorter.
  [[nodiscard]] double width_of(std::size_t contig, std::size_t bin) const;
  /// The mean over the bins that have a site, and the share of those that any molecule is on.
  [[nodiscard]] double usual() const;
  [[nodiscard]] double covered_share() const;
  [[nodiscard]] double bases() const { return bases_; }
  /// The mean of the parts' lengths, by their bases.
  [[nodiscard]] double part_length() const { return bases_ > 0 ? squared_bases_ / bases_ : 0; }

 private:
  /// Of those bins, by their widths.
  [[nodiscard]] double mean_of(double (*value_of)(double bases, double width)) const;
  void cover(std::size_t contig, double low, double high, bool is_confident);

  const Genome* genome_;
  std::vector<std::vector<Bin>> bins_;
  double bases_ = 0;
  double squared_bases_ = 0;
};

/// Its length, or as far as its sites reach.
double length_of(const ResolvedSites::Contig& contig);

}  // namespace rescaf::call
