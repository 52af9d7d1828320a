#pragma once

#include <optional>
#include <vector>

#include "call/tied_molecule.hpp"
#include "call/variant.hpp"
#include "optical/pairing_sum.hpp"

namespace rescaf::call {

/// Scores molecules that come to a door, on the reference's map and on the allele's.
class DoorScorer {
 public:
  explicit DoorScorer(const Genome& genome) : genome_(&genome) {}

  /// For the allele, from so many labels beyond its change. Nothing unless the part holds the
  /// molecule before the door, and it has a label beyond.
  std::optional<double> log_odds(const TiedMolecule& molecule, const TiedPart& part,
                                 const Door& door, std::size_t labels);

  /// Where the latest molecule is so far beyond the door.
  [[nodiscard]] double on_molecule(double distance) const {
    return door_on_molecule_.after(distance);
  }
  /// Of the latest molecule, if it has the allele.
  [[nodiscard]] Flanks flanks(const TiedMolecule& molecule, const Door& door) const;

 private:
  bool cut_window(const TiedMolecule& molecule, const TiedPart& part, const Door& door,
                  std::size_t labels);
  double score(std::span<const double> beyond, double room, std::vector<FitAnchor> guide);

  const Genome* genome_;
  PairingSum sum_;
  Strand window_;
  std::vector<FitAnchor> ties_;  ///< The part's, as distances from the door.
  std::size_t holding_ = 0;      ///< How many of them lie before it.
  std::vector<double> sites_;    ///< Those before the door, and then an allele's.
  std::size_t sites_before_ = 0;
  Heading door_on_molecule_;
};

/// Adds the votes at one door of a variant.
void add_votes(Variant& variant, std::size_t door, std::span<const TiedMolecule> molecules,
               DoorScorer& scorer, bool keeps_names);

}  // namespace rescaf::call
