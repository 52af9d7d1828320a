#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "call/evidence/evidence_plot.hpp"
#include "call/filter/filter_names.hpp"
#include "call/junction.hpp"
#include "call/parameters.hpp"
#include "place/run_checks.hpp"
#include "rescaf/variant_type.hpp"

namespace rescaf::call {

/// Turns a natural logarithm into a Phred score.
inline constexpr double phred_per_nat = mapq_per_confidence / std::numbers::ln10;

using SvType = VariantType;

/// The best guess at a breakpoint's position on the axis, and its confidence interval.
struct BreakpointInterval {
  double at = 0;
  double low = 0;
  double high = 0;
};

/// The last site that an allele shares with the reference, and the allele's map from there on.
/// Molecules are scored against this map.
struct Breakpoint {
  DirectedPosition anchor;
  std::vector<double> sites;  ///< The allele's sites, as distances from the anchor.
  /// The distance at which the allele is back on the reference, at another place.
  double changed = 0;
  double contig_end = 0;  ///< The distance to the end of the contig there.
  /// For an indel, by how much the reference's sites are shifted from there on.
  std::optional<double> shift;
  /// False if the two alleles do not pass this breakpoint equally often. Its scores then only show
  /// which molecules the variant explains.
  bool is_counted = true;
};

/// How well a molecule follows the reference to the left of a variant and to its right. A negative
/// score is unknown.
using FlankScores = std::array<float, 2>;
inline constexpr FlankScores unknown_flanks{-1, -1};

/// Which allele one molecule has at one breakpoint.
struct AlleleScore {
  std::uint64_t molecule = 0;
  float log_odds = 0;  ///< For the variant's allele against the reference, in nats.
  float weight = 1;    ///< A molecule that can be scored at two breakpoints counts half at each.
  std::uint8_t breakpoint = 0;
  bool has_high_mapq = true;
  FlankScores flanks = unknown_flanks;
  float at = 0;                     ///< The middle of the variant, as a position on the molecule.
  std::uint16_t labels_before = 0;  ///< The molecule's labels before the breakpoint.
  bool has_other_allele = false;    ///< It has neither this allele nor the reference's.
};

struct Genotype {
  int copies = 0;  ///< The copies that have the allele. Only joint genotyping gives 0.
  int ploidy = 0;
  double quality = 0;
  double fraction = 0;
  bool is_mosaic = false;
  bool is_amplified = false;   ///< Its junction has more copies than any genotype gives.
  double junction_copies = 0;  ///< Their number per cell, if so.
  /// The copies without the allele have another variant here, and not the reference.
  bool has_other_allele = false;
  /// For a diploid, the log-likelihoods of 0, 1 and 2 copies, if they are known.
  std::optional<std::array<double, 3>> likelihoods = std::nullopt;
};

/// A molecule that shows a breakpoint well, for the SMAP.
struct ExampleMolecule {
  std::uint64_t number = 0;
  std::string name;
  /// Where the breakpoint's anchor lies on the molecule as the input has it.
  DirectedPosition anchor;
  double stretch = 1;
};

/// A candidate or a call. The stages fill it in from top to bottom.
struct Variant {
  [[nodiscard]] bool is_indel() const {
    return type == SvType::deletion || type == SvType::insertion;
  }

  /// Whether it is an indel or a tandem duplication, which a spanning molecule shows as a length.
  [[nodiscard]] bool changes_length() const {
    return is_indel() || (type == SvType::duplication && !is_inverted);
  }

  [[nodiscard]] bool is_short() const { return is_indel() && size < params::max_short_indel; }

  [[nodiscard]] bool is_confident() const { return log_odds > params::min_confident_log_odds; }

  [[nodiscard]] bool changes_copy_number() const {
    return type == SvType::deletion || type == SvType::duplication;
  }

  /// Whether both have the same type, and the same size within a fraction `share`.
  [[nodiscard]] bool has_size_of(const Variant& other, double share) const {
    return type == other.type &&
           std::abs(size - other.size) < params::min_size + (share * std::max(size, other.size));
  }

  /// Whether its molecules are back on the reference, on the same strand, beyond the variant.
  [[nodiscard]] bool has_flanks() const {
    return is_indel() || (type == SvType::inversion && consensus.junction.is_same_strand());
  }

  SvType type = SvType::breakend;
  /// For a breakend, `start` and `end` are where its junction leaves the reference and where it
  /// returns.
  BreakpointInterval start;
  BreakpointInterval end;
  double size = 0;
  bool is_inverted = false;    ///< The added copy of a duplication is inverted.
  bool is_copy_after = false;  ///< That inverted copy follows its original.
  bool is_split_off = false;   ///< This indel was split from its neighbours.
  ConsensusJunction consensus;
  /// For a long inverted duplication, the junction at which the copy meets its original.
  std::optional<ConsensusJunction> foldback;

  /// In a tumour: what is left of this indel without the common one that it includes.
  std::optional<ConsensusJunction> own_part;
  std::vector<Breakpoint> breakpoints;
  /// The allele also has the reference's junctions, as a long duplication does.
  bool keeps_reference = false;
  /// No molecule has the signature of one of its breakpoints.
  bool has_inferred_breakpoint = false;
  double max_log_odds = std::numeric_limits<double>::infinity();

  double max_molecule_log_odds = params::max_molecule_log_odds;

  std::vector<AlleleScore> allele_scores;               ///< Sorted by molecule.
  std::map<std::uint64_t, std::string> molecule_names;  ///< Filled only for --support.
  double log_odds = 0;
  double molecule_log_odds = 0;  ///< The same, before `max_log_odds` and the flanks limit them.
  std::size_t ref_count = 0;     ///< The numbers of molecules in AD.
  std::size_t alt_count = 0;
  double confident_fraction = 1;

  std::optional<Genotype> genotype;
  std::vector<EvidencePlot> plots;  ///< Filled only for --evidence and --report.
  /// For each breakpoint; filled only for --smap.
  std::array<std::optional<ExampleMolecule>, 2> examples;
  /// The depth or another junction shows that this breakend is not one end of an inversion.
  bool is_no_inversion = false;
  bool lacks_second_breakpoint = false;  ///< The molecules do not confirm its inferred breakpoint.
  std::optional<Filter> dropped_by;      ///< Why it is no call, if it is none.
  double quality = 0;                    ///< QUAL, as it is written.
};

/// Genotypes a variant again, after a filter has changed its type or its molecules.
using Regenotype = std::function<void(Variant&)>;

}  // namespace rescaf::call
