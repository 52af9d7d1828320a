#include "place/seed/diagonals.hpp"

namespace rescaf {

void add_diagonals(const SearchInputs& inputs, AxisRange range, LabelRange labels, double stretch,
                   std::vector<SeedCandidate>& candidates) {
  const ResolvedSites::Contig& contig = inputs.resolved_sites->contigs()[range.contig];
  const std::uint32_t first = inputs.resolved_sites->first_from(contig, range.from);
  const std::uint32_t end = inputs.resolved_sites->first_from(contig, range.to);
  for (int strand = 0; strand < 2 && first < end; ++strand) {
    const LabelRange own = inputs.query->on(strand, labels);
    const std::uint32_t middle = own.first + (own.size() / 2);
    constexpr std::uint32_t stride = band_width / 3;
    for (std::uint32_t site = first; site < end; site += stride) {
      candidates.push_back({strand, {middle, site}, stretch});
    }
    // These hang over the ends by more than half.
    for (std::uint32_t label = middle + stride; label < own.end && first == contig.first_site;
         label += stride) {
      candidates.push_back({strand, {label, first}, stretch});
    }
    for (std::uint32_t label = own.first; label <= middle && end == contig.end_site;
         label += stride) {
      candidates.push_back({strand, {label, end - 1}, stretch});
    }
  }
}

std::vector<SeedCandidate> all_diagonals(const SearchInputs& inputs, LabelRange labels,
                                         double stretch) {
  std::vector<SeedCandidate> candidates;
  for (std::uint32_t id = 0;
       const ResolvedSites::Contig& contig : inputs.resolved_sites->contigs()) {
    const double end = contig.is_circle() ? contig.origin + static_cast<double>(contig.map.length)
                                          : contig.end_base;
    add_diagonals(inputs, {id++, contig.origin, end + 1}, labels, stretch, candidates);
  }
  return candidates;
}

}  // namespace rescaf
