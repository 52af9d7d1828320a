#include "call/regions/locus.hpp"

#include <algorithm>
#include <cmath>

#include "call/depth/binned_depth.hpp"

namespace rescaf::call {

double origin_at(double at, const Genome& genome) {
  const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(at)];
  const double length = length_of(contig);
  return contig.origin +
         (contig.is_circle() ? length * std::floor((at - contig.origin) / length) : 0);
}

Locus locus_of(const BreakpointInterval& own, const Genome& genome) {
  const std::uint32_t number = genome.contig_at(own.at);
  const double length = length_of(genome.contigs()[number]);
  const double origin = origin_at(own.at, genome);
  // A VCF needs a base on either side.
  const auto on_contig = [&](double at) {
    return std::llround(std::max(std::min(at - origin, length - 1), 1.0));
  };
  return {number, on_contig(own.at), on_contig(std::min(own.low, own.at)),
          on_contig(std::max(own.high, own.at))};
}

}  // namespace rescaf::call
