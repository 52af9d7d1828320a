#pragma once

#include <span>

#include "call/called_sample.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/signatures/background_junctions.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// The genotyping stage, for every type of variant. It scores each molecule at each breakpoint on
/// both alleles (allele_scores.hpp), and then finds the likeliest mixture of them (genotype.hpp).
class Genotyper {
 public:
  /// The run has `aligned_bases` in all. The other arguments must outlive this.
  Genotyper(const Genome& genome, const CalledSample& sample, const BackgroundJunctions& background,
            double aligned_bases)
      : genome_(&genome),
        sample_(&sample),
        background_(&background),
        aligned_bases_(aligned_bases) {}

  /// Gives each candidate its allele scores, its log odds and its genotype.
  void genotype_all(std::span<Variant> candidates, const TiledMolecules& molecules,
                    const ForEach& for_each) const;

  /// Updates the log odds and the genotype from the allele scores that the variant has now.
  void genotype(Variant& variant) const;

 private:
  const Genome* genome_;
  const CalledSample* sample_;
  const BackgroundJunctions* background_;
  double aligned_bases_;
};

}  // namespace rescaf::call
