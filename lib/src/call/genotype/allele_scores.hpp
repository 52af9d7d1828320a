#pragma once

#include <optional>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/variant.hpp"
#include "maps/likelihood/pairing_sum.hpp"

// The first step of genotyping: asks each molecule at a breakpoint which allele it has.
namespace rescaf::call {

/// Scores a molecule twice, on the reference's map and on the allele's. The difference is its log
/// odds for the allele. Both scores start from the same pairs before the breakpoint.
class AlleleScorer {
 public:
  explicit AlleleScorer(const Genome& genome) : genome_(&genome) {}

  /// The molecule's log odds for the allele, using `labels` labels beyond the variant. Returns
  /// nothing unless the part anchors the molecule before the breakpoint and it has a label beyond.
  std::optional<double> log_odds(const AlignedMolecule& molecule, const AlignedPart& part,
                                 const Breakpoint& breakpoint, std::size_t labels);

  /// The position on the latest molecule that lies `distance` beyond the breakpoint.
  [[nodiscard]] double on_molecule(double distance) const {
    return breakpoint_on_molecule_.after(distance);
  }
  /// The number of the latest molecule's labels before the breakpoint.
  [[nodiscard]] std::uint16_t labels_before(const AlignedMolecule& molecule) const;
  /// How well the latest molecule fits both flanks, assuming that it has the allele.
  [[nodiscard]] FlankScores flanks(const AlignedMolecule& molecule,
                                   const Breakpoint& breakpoint) const;

 private:
  bool cut_window(const AlignedMolecule& molecule, const AlignedPart& part,
                  const Breakpoint& breakpoint, std::size_t labels);
  double score(std::span<const double> beyond, double contig_end, std::vector<AlignedPair> guide);

  const Genome* genome_;
  PairingSum sum_;
  QueryStrand window_;
  std::vector<AlignedPair> pairs_;  ///< The part's pairs, as distances from the breakpoint.
  std::size_t anchor_count_ = 0;    ///< How many of them lie before it.
  /// The sites before the breakpoint, followed by those of one allele.
  std::vector<double> sites_;
  std::size_t sites_before_ = 0;
  DirectedPosition breakpoint_on_molecule_;
};

/// Adds to the variant the score of each molecule at one of its breakpoints.
void score_molecules(Variant& variant, std::size_t breakpoint,
                     std::span<const AlignedMolecule> molecules, AlleleScorer& scorer,
                     bool keeps_names);

}  // namespace rescaf::call
