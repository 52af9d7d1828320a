#include "repeats/sizer.hpp"

#include <algorithm>

#include "repeats/alleles/allele_labels.hpp"
#include "repeats/alleles/call_alleles.hpp"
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

/// The spanning molecules of an allele. The second of two equal ones has those of the first.
std::vector<const Measurement*> spanning_molecules(std::size_t allele,
                                                   std::span<const Measurement> all) {
  std::vector<const Measurement*> own;
  for (++allele; own.empty() && allele-- > 0;) {
    for (const Measurement& molecule : all) {
      if (molecule.allele == allele && molecule.evidence == Evidence::spans) {
        own.push_back(&molecule);
      }
    }
  }
  return own;
}

/// An unknown flank does not tell how far its first label is from the array.
LengthDoubt doubt_of_unknown_flank(const LocusLayout& layout, const call::Genome& genome) {
  const double assumed = layout.sides.at(layout.outer_side).flanks.front().sites().front();
  return {std::max((params::unknown_flank_spacings * genome.spacing()) - assumed, 0.0), assumed};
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
      const auto own = spanning_molecules(result.alleles.size(), result.molecules);
      allele.labels_beyond = labels_beyond_array(own, layout);
      std::optional<LengthDoubt> doubt;
      if (flank == measured.unknown_flank) {
        doubt = doubt_of_unknown_flank(layout, genome);
      } else if (flank == 0 && (allele.low > 0 || allele.high < 0)) {
        doubt = doubt_by_foreign_labels(own, allele.change, layout);
      }
      if (doubt) {
        allele.status = Status::other_labels;
        allele.low -= doubt->shorter;
        allele.high += doubt->longer;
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
