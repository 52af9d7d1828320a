#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/depth/panel.hpp"
#include "call/depth_model/depth_model.hpp"
#include "call/ploidy/sex.hpp"

namespace rescaf::call {

/// What is known of a sample's copies before its depth is seen.
struct DepthRequest {
  PloidyMap ploidies;
  /// They are there if their copies are to be inferred.
  std::optional<SexContigs> sex_contigs;
  std::optional<bool> is_male;  ///< As a pedigree or a tumour's normal says.
  std::vector<PloidyRegion> masked;
  std::optional<std::size_t> baseline_contig;
  std::span<const std::optional<double>> centromeres;  ///< As in `DepthFitSettings`.
  std::vector<const RelativeDepth*> panel;
};

/// A sample's depth, and the copies that it is compared with.
struct SampleDepth {
  DepthModel model;
  PloidyMap expected;   ///< The copies of a normal genome of its sex.
  PloidyMap genotyped;  ///< The number of alleles in a genotype. It differs for XXY or 45,X.
  std::optional<SexComplement> sex;
  double mean_copies = 0;  ///< Without the sex chromosomes, and what should have no copy.
};

SampleDepth depth_of_sample(const BinnedDepth& depth, const Genome& genome,
                            const DepthRequest& request);

}  // namespace rescaf::call
