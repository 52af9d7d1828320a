#include "optical/diagonals.hpp"

namespace rescaf {

void add_diagonals(const Scene& scene, AxisRange range, LabelRange labels, double stretch,
                   std::vector<Candidate>& candidates) {
  const Marks::Contig& contig = scene.marks->contigs()[range.contig];
  const std::uint32_t first = scene.marks->first_from(contig, range.from);
  const std::uint32_t end = scene.marks->first_from(contig, range.to);
  for (int strand = 0; strand < 2 && first < end; ++strand) {
    const LabelRange own = scene.query->on(strand, labels);
    const std::uint32_t middle = own.first + (own.size() / 2);
    constexpr std::uint32_t stride = band_width / 3;
    for (std::uint32_t mark = first; mark < end; mark += stride) {
      candidates.push_back({strand, {middle, mark}, stretch});
    }
    // These hang over the ends by more than half.
    for (std::uint32_t label = middle + stride; label < own.end && first == contig.first_mark;
         label += stride) {
      candidates.push_back({strand, {label, first}, stretch});
    }
    for (std::uint32_t label = own.first; label <= middle && end == contig.end_mark;
         label += stride) {
      candidates.push_back({strand, {label, end - 1}, stretch});
    }
  }
}

std::vector<Candidate> all_diagonals(const Scene& scene, LabelRange labels, double stretch) {
  std::vector<Candidate> candidates;
  for (std::uint32_t id = 0; const Marks::Contig& contig : scene.marks->contigs()) {
    const double end = contig.is_circle() ? contig.origin + static_cast<double>(contig.map.length)
                                          : contig.end_base;
    add_diagonals(scene, {id++, contig.origin, end + 1}, labels, stretch, candidates);
  }
  return candidates;
}

}  // namespace rescaf
