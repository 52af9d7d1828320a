#pragma once

#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

/// The depth of molecules in each bin of each contig.
class BinnedDepth {
 public:
  struct Bin {
    double bases = 0;
    double confident_bases = 0;
  };

  /// The genome must outlive it.
  explicit BinnedDepth(const Genome& genome);

  /// Call it once for a molecule, whichever turn of a circle it lies on.
  void add(const AlignedMolecule& molecule);

  [[nodiscard]] std::span<const Bin> bins_of(std::size_t contig) const { return bins_[contig]; }
  /// A contig's last bin is shorter than the others.
  [[nodiscard]] double width_of(std::size_t contig, std::size_t bin) const;
  /// The mean depth of the bins that have a site, and the fraction of those that any molecule
  /// covers.
  [[nodiscard]] double usual() const;
  [[nodiscard]] double covered_fraction() const;
  [[nodiscard]] double bases() const { return bases_; }
  /// The mean length of the aligned parts, weighted by their length.
  [[nodiscard]] double part_length() const { return bases_ > 0 ? squared_bases_ / bases_ : 0; }

 private:
  /// A mean over the bins that have a site, weighted by their widths.
  [[nodiscard]] double mean_of(double (*value_of)(double bases, double width)) const;
  void cover(std::size_t contig, double low, double high, bool is_confident);

  const Genome* genome_;
  std::vector<std::vector<Bin>> bins_;
  double bases_ = 0;
  double squared_bases_ = 0;
};

/// A contig's length, or as far as its sites reach if that is unknown.
double length_of(const ResolvedSites::Contig& contig);

}  // namespace rescaf::call
