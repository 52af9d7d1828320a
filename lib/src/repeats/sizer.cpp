#include "repeats/sizer.hpp"

#include <algorithm>

#include "repeats/alleles/call_alleles.hpp"
#include "repeats/measure/label_pattern.hpp"
#include "repeats/measure/measure_molecules.hpp"
#include "repeats/parameters.hpp"

namespace rescaf::repeats {
namespace {

std::vector<AlignedMolecule> molecules_at(const LocusLayout& layout, const MoleculesIn& source,
                                          const call::ShortIntervalBias& bias) {
  std::vector<AlignedMolecule> molecules;
  for (const call::AxisRange range : ranges_of(layout)) {
    std::ranges::move(source(range), std::back_inserter(molecules));
  }
  const auto place = [](const AlignedMolecule& molecule) {
    return std::pair(molecule.number, molecule.parts.front().low());
  };
  std::ranges::sort(molecules, {}, place);
  molecules.erase(std::ranges::unique(molecules, {}, place).begin(), molecules.end());
  std::ranges::for_each(molecules, [&](AlignedMolecule& molecule) { bias.undo(molecule); });
  return molecules;
}

/// The labels that an allele's molecules have beyond the array.
std::vector<double> pattern_of(std::size_t allele, std::span<const Measurement> molecules,
                               const LocusLayout& layout) {
  std::vector<DirectedLabels> beyond;
  for (const Measurement& molecule : molecules) {
    if (molecule.allele == allele && molecule.evidence == Evidence::spans) {
      const call::DirectedPosition edge =
          layout.outer_side == 0 ? call::DirectedPosition{0, -1}
                                 : call::DirectedPosition{layout.length + molecule.change, 1};
      DirectedLabels& own = beyond.emplace_back();
      own.tip = edge.distance_to(layout.outer_side == 0 ? molecule.first_base : molecule.end_base);
      std::ranges::transform(molecule.labels, std::back_inserter(own.at),
                             [&](double at) { return edge.distance_to(at); });
    }
  }
  return common_labels(beyond);
}

/// An unknown flank does not tell how far its first label is from the array.
void widen_for_unknown_flank(Allele& allele, const LocusLayout& layout,
                             const call::Genome& genome) {
  const LocusSide& outer = layout.sides.at(layout.outer_side);
  const double assumed = outer.flanks.front().sites().front();
  allele.status = Status::other_flank;
  allele.low -= std::max((params::unknown_flank_spacings * genome.spacing()) - assumed, 0.0);
  allele.high += assumed;
}

LocusResult size_locus(const Locus& locus, const LocusLayout& layout, const MoleculesIn& source,
                       const RunCalibration& run, const call::Genome& genome) {
  const int ploidy = run.ploidies.at(locus.contig, locus.start);
  if (ploidy == 0 || !layout.has_sites()) {
    return unsized(ploidy == 0 ? Status::no_copies : Status::no_sites, ploidy);
  }
  MeasuredLocus measured =
      measure_molecules(molecules_at(layout, source, run.bias), layout, genome);
  LocusResult result{{}, std::move(measured.molecules)};
  const auto of_copy =
      std::ranges::count(result.molecules, Evidence::near_copy, &Measurement::evidence);
  for (auto& [allele, flank] :
       call_alleles(result.molecules, ploidy, locus.unit, run.shared, genome.rates())) {
    if (allele.status == Status::sized) {
      allele.flank = measured.flank_names.at(flank);
      const bool has_molecules =
          std::ranges::count(result.molecules, result.alleles.size(), &Measurement::allele) > 0;
      allele.labels_beyond = has_molecules || result.alleles.empty()
                                 ? pattern_of(result.alleles.size(), result.molecules, layout)
                                 : result.alleles.back().labels_beyond;
      if (flank == measured.unknown_flank) {
        widen_for_unknown_flank(allele, layout, genome);
      }
    } else if (allele.status == Status::few_molecules &&
               2 * of_copy > std::ssize(result.molecules)) {
      allele.status = Status::near_copy;
    }
    result.alleles.push_back(std::move(allele));
  }
  return result;
}

}  // namespace

LocusResult unsized(Status status, int ploidy) {
  Allele allele;
  allele.status = status;
  return {std::vector(static_cast<std::size_t>(std::max(ploidy, 1)), allele), {}};
}

std::vector<LocusResult> size_loci(std::span<const Locus> loci, const MoleculesIn& molecules,
                                   const RunCalibration& run, const call::Genome& genome,
                                   const ForEach& for_each) {
  const CopyFinder copies(genome);
  std::vector<LocusResult> results(loci.size());
  for_each(loci.size(), [&](std::size_t i) {
    results[i] =
        size_locus(loci[i], lay_out(loci[i], loci, copies, genome), molecules, run, genome);
  });
  return results;
}

}  // namespace rescaf::repeats
