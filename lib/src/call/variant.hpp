#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "call/evidence/evidence_plot.hpp"
#include "call/junction.hpp"
#include "call/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {

/// Turns a natural logarithm into a Phred score.
inline constexpr double phred_per_nat = mapq_per_confidence / std::numbers::ln10;

enum class SvType : std::uint8_t { deletion, insertion, duplication, inversion, breakend };

/// A place on the axis, and the sites between which it must lie.
struct BreakpointInterval {
  double at = 0;
  double low = 0;
  double high = 0;
};

/// A site after which an allele goes on otherwise than the reference.
struct Breakpoint {
  DirectedPosition anchor;
  std::vector<double> sites;  ///< The allele's, as distances from the anchor.
  double changed = 0;         ///< From this distance on, they are those of another place.
  double contig_end = 0;      ///< As far as that place's contig goes.
  /// Of an indel: how much further the reference's sites lie from there on.
  std::optional<double> shift;
  /// One that the alleles do not pass equally often only shows which molecules the variant
  /// explains.
  bool is_counted = true;
};

/// How well a molecule follows the reference below a change and above it; negative if unknown.
using FlankScores = std::array<float, 2>;
inline constexpr FlankScores unknown_flanks{-1, -1};

/// What one molecule says at one door.
struct AlleleScore {
  std::uint64_t molecule = 0;
  float log_odds = 0;  ///< For the allele, against the reference.
  float weight = 1;    ///< One that could be seen from two doors counts half at each.
  std::uint8_t breakpoint = 0;
  bool is_confident = true;
  FlankScores flanks = unknown_flanks;
  float at = 0;  ///< The middle of the change, on the molecule.
};

struct Genotype {
  int copies = 0;  ///< With the allele; at least 1.
  int ploidy = 0;
  double quality = 0;
  double fraction = 0;
  bool is_mosaic = false;
};

struct Variant {
  [[nodiscard]] bool is_indel() const {
    return type == SvType::deletion || type == SvType::insertion;
  }

  [[nodiscard]] bool is_short() const { return is_indel() && size < params::max_short_indel; }

  [[nodiscard]] bool is_confident() const { return log_odds > params::min_confident_log_odds; }

  /// And its kind, give or take a share of the size.
  [[nodiscard]] bool has_size_of(const Variant& other, double share) const {
    return type == other.type &&
           std::abs(size - other.size) < params::min_size + (share * std::max(size, other.size));
  }

  /// Whether its molecules are back on the reference at the end of each door.
  [[nodiscard]] bool has_flanks() const {
    return is_indel() || (type == SvType::inversion && consensus.junction.is_same_strand());
  }

  SvType type = SvType::breakend;
  BreakpointInterval
      start;  ///< Of a breakend, where its junction leaves the reference and where it returns.
  BreakpointInterval end;
  double size = 0;
  bool is_inverted = false;   ///< Of a duplication.
  bool is_split_off = false;  ///< Of an indel: it was parted from its neighbours.
  ConsensusJunction consensus;

  std::vector<Breakpoint> breakpoints;
  bool keeps_reference = false;  ///< The allele also has what the reference has at the doors.
  bool has_inferred_breakpoint = false;  ///< One of them is only supposed.
  double max_log_odds = std::numeric_limits<double>::infinity();

  double max_molecule_log_odds = params::max_molecule_log_odds;

  std::vector<AlleleScore> allele_scores;               ///< By molecule.
  std::map<std::uint64_t, std::string> molecule_names;  ///< If they are wanted.
  double log_odds = 0;
  std::size_t ref_count = 0;  ///< Molecules.
  std::size_t alt_count = 0;
  double confident_fraction = 1;

  std::optional<Genotype> genotype;
  std::vector<EvidencePlot> plots;  ///< If they are wanted.
};

}  // namespace rescaf::call
