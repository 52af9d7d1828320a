#pragma once

#include <optional>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/variant.hpp"
#include "maps/likelihood/pairing_sum.hpp"

namespace rescaf::call {

/// Scores molecules that come to a door, on the reference's map and on the allele's.
class AlleleScorer {
 public:
  explicit AlleleScorer(const Genome& genome) : genome_(&genome) {}

  /// For the allele, from so many labels beyond its change. Nothing unless the part holds the
  /// molecule before the door, and it has a label beyond.
  std::optional<double> log_odds(const AlignedMolecule& molecule, const AlignedPart& part,
                                 const Breakpoint& breakpoint, std::size_t labels);

  /// Where the latest molecule is so far beyond the door.
  [[nodiscard]] double on_molecule(double distance) const {
    return breakpoint_on_molecule_.after(distance);
  }
  /// Of the latest molecule, if it has the allele.
  [[nodiscard]] FlankScores flanks(const AlignedMolecule& molecule,
                                   const Breakpoint& breakpoint) const;

 private:
  bool cut_window(const AlignedMolecule& molecule, const AlignedPart& part,
                  const Breakpoint& breakpoint, std::size_t labels);
  double score(std::span<const double> beyond, double contig_end, std::vector<AlignedPair> guide);

  const Genome* genome_;
  PairingSum sum_;
  QueryStrand window_;
  std::vector<AlignedPair> pairs_;  ///< The part's, as distances from the door.
  std::size_t anchor_count_ = 0;    ///< How many of them lie before it.
  std::vector<double> sites_;       ///< Those before the door, and then an allele's.
  std::size_t sites_before_ = 0;
  DirectedPosition breakpoint_on_molecule_;
};

/// Adds the votes at one door of a variant.
void score_molecules(Variant& variant, std::size_t breakpoint,
                     std::span<const AlignedMolecule> molecules, AlleleScorer& scorer,
                     bool keeps_names);

}  // namespace rescaf::call
