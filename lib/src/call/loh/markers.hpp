#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "call/depth/parameters.hpp"
#include "call/loh/label_counts.hpp"
#include "call/loh/parameters.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

inline constexpr double marker_window_length = params::marker_window_bins * params::bin_length;

/// What shows, in one window, that the haplotypes differ.
struct MarkerWindow {
  [[nodiscard]] int markers() const { return site_markers + indels; }

  std::uint16_t sites = 0;  ///< Those that could show a SNP.
  /// Sites, in the reference or not, that only one haplotype has.
  std::uint16_t site_markers = 0;
  std::uint16_t indels = 0;  ///< Heterozygous ones.
};

/// For each contig, its windows.
using Markers = std::vector<std::vector<MarkerWindow>>;

/// A SNP that makes or destroys a site on one haplotype shows as a site with half the usual rate of
/// labels. Circular contigs get no markers.
Markers find_markers(const LabelCounts& counts, std::span<const Variant> calls,
                     const Genome& genome);

}  // namespace rescaf::call
