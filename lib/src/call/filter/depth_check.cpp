#include "call/filter/depth_check.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <tuple>

#include "call/candidates/classify.hpp"
#include "call/copy_number/junction_ends.hpp"
#include "call/filter/parameters.hpp"
#include "call/genotype/junction_copies.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// The log odds that a stretch has `change` copies more than `other`, against having as many.
double odds_of_change(const CopyEstimate& own, const CopyEstimate& other, double change) {
  const double middle = other.copies + (change / 2);
  return change * (own.copies - middle) /
         (own.variance_at(middle) + other.variance_at(other.copies));
}

/// The change of copy number that the depth must show. One copy is enough for any genotype.
double least_change(const Variant& variant) {
  const Genotype genotype = variant.genotype.value_or(Genotype{});
  return genotype.is_mosaic ? std::min(genotype.fraction * genotype.ploidy, 1.0) : 1;
}

/// A circular contig that was not declared as one looks like a duplication of all of it.
bool spans_whole_contig(const Variant& variant, const Genome& genome) {
  const Junction& junction = variant.consensus.junction;
  return variant.type == SvType::duplication && !variant.is_inverted &&
         std::max(genome.distance_to_end(junction.from),
                  genome.distance_to_end(junction.to.reversed())) < params::contig_end_distance;
}

bool is_amplicon(const Variant& variant) {
  return variant.genotype && variant.genotype->junction_copies >= params::min_amplicon_copies;
}

/// The inside of a deletion or duplication, as the ends of other variants divide it.
struct Inside {
  /// Without those that a deletion or duplication within it changes again.
  std::vector<std::pair<double, double>> segments;
  bool is_entered = false;  ///< A junction leads from it to a place outside.
};

Inside inside_of(const Variant& variant, const JunctionEnds& ends) {
  constexpr double margin = params::same_breakpoint_distance;
  const auto lies_within = [&](const BreakpointInterval& place) {
    return place.at > variant.start.at - margin && place.at < variant.end.at + margin;
  };
  Inside inside;
  double reached = variant.start.at;
  for (const JunctionEnd& end : ends.between(reached + margin, variant.end.at - margin)) {
    const Variant& other = *end.variant;
    const bool is_nested = lies_within(other.start) && lies_within(other.end);
    inside.is_entered = inside.is_entered || !is_nested;
    if (end.place.at > reached + margin) {
      inside.segments.emplace_back(reached, end.place.at);
      reached = end.place.at;
    }
    reached = is_nested && other.changes_copy_number() ? std::max(reached, other.end.at) : reached;
  }
  if (variant.end.at > reached + margin) {
    inside.segments.emplace_back(reached, variant.end.at);
  }
  return inside;
}

/// Judges deletions and duplications by the junctions and the depth around them.
class DepthCheck {
 public:
  DepthCheck(std::span<const Variant> variants, const CopyNumber* copies, const Genome& genome)
      : long_ends_(variants, params::min_moved_size),
        all_ends_(variants, params::same_breakpoint_distance),
        copies_(copies),
        genome_(&genome) {}

  [[nodiscard]] bool contradicts(const Variant& variant) const {
    if (!variant.changes_copy_number() || variant.size <= params::same_breakpoint_distance) {
      return false;
    }
    if (spans_whole_contig(variant, *genome_) || is_amplicon(variant)) {
      return true;
    }
    // Two short variants with the same ends are two alleles of an array.
    const bool is_long = variant.size > params::min_moved_size;
    if (!variant.is_inverted && has_reciprocal(variant, is_long ? all_ends_ : long_ends_)) {
      return true;
    }
    return is_long && !has_depth_of(variant, inside_of(variant, long_ends_));
  }

  /// An inversion has two junctions at each end, and leaves the depth as it is.
  [[nodiscard]] bool rules_out_inversion(const Variant& breakend) const {
    if (copies_ == nullptr) {
      return false;
    }
    double odds = 0;
    for (const JunctionEnd& end : ends_of(breakend)) {
      const auto attached = flank_of({end.place.at, end.step});
      const auto other = flank_of({end.place.at, -end.step});
      odds += attached && other ? odds_of_change(*attached, *other, least_change(breakend)) : 0;
    }
    return odds > params::unbalanced_depth_odds || has_reciprocal(breakend, long_ends_);
  }

 private:
  static bool has_reciprocal(const Variant& variant, const JunctionEnds& ends) {
    return std::ranges::any_of(ends_of(variant),
                               [&](const JunctionEnd& end) { return ends.has_reciprocal(end); });
  }

  [[nodiscard]] std::optional<CopyEstimate> flank_of(DirectedPosition from) const {
    return copies_->estimate(from, long_ends_.flank_length(from));
  }

  /// The copy numbers from which the inside must differ. Both flanks count, since one that is lost
  /// makes the inside look gained. Where both may have changed, the ploidy counts too.
  [[nodiscard]] std::vector<CopyEstimate> baselines_of(const Variant& variant,
                                                       bool is_entered) const {
    std::vector<CopyEstimate> baselines;
    bool lies_between_junctions = true;
    for (const DirectedPosition end :
         {DirectedPosition{variant.start.at, -1}, DirectedPosition{variant.end.at, 1}}) {
      lies_between_junctions =
          lies_between_junctions && long_ends_.flank_length(end) < params::min_depth_checked;
      if (const auto flank = flank_of(end)) {
        baselines.push_back(*flank);
      }
    }
    // The ploidy shows what is lost here, so a flank may be lost too, as on the other haplotype.
    if (is_entered && variant.type == SvType::deletion && !baselines.empty()) {
      baselines = {std::ranges::max(baselines, {}, &CopyEstimate::copies)};
    }
    const double contig = length_of(genome_->contigs()[genome_->contig_at(variant.start.at)]);
    const bool may_be_ring =
        variant.type == SvType::duplication && variant.size > params::min_ring_fraction * contig;
    if (is_entered || lies_between_junctions || may_be_ring || baselines.empty()) {
      baselines.push_back({static_cast<double>(copies_->ploidy_at(variant.start.at)),
                           std::numeric_limits<double>::infinity()});
    }
    return baselines;
  }

  [[nodiscard]] bool has_depth_of(const Variant& variant, const Inside& inside) const {
    if (copies_ == nullptr) {
      return !inside.is_entered;
    }
    const double change = (variant.type == SvType::deletion ? -1 : 1) * least_change(variant);
    const std::vector<CopyEstimate> baselines = baselines_of(variant, inside.is_entered);
    bool is_measured = false;
    for (const auto& [start, end] : inside.segments) {
      const auto own = copies_->estimate({start, 1}, end - start);
      const double by_length = end - start > params::min_depth_checked ? params::long_depth_odds
                                                                       : params::short_depth_odds;
      const double least = inside.is_entered ? params::entered_depth_odds : by_length;
      if (own && std::ranges::any_of(baselines, [&](const CopyEstimate& baseline) {
            return odds_of_change(*own, baseline, change) < least;
          })) {
        return false;
      }
      is_measured = is_measured || own;
    }
    return is_measured || (!inside.is_entered && variant.size <= params::min_depth_checked);
  }

  JunctionEnds long_ends_;
  JunctionEnds all_ends_;
  const CopyNumber* copies_;
  const Genome* genome_;
};

/// One junction of a variant as a breakend, with the molecules that were scored for it.
Variant as_lone_junction(Variant variant, ConsensusJunction consensus, const Genome& genome) {
  variant.type = SvType::breakend;
  variant.is_inverted = false;
  // An amplicon's copies are still those that it adds to its flanks.
  variant.keeps_reference = variant.keeps_reference && is_amplicon(variant);
  variant.foldback.reset();
  variant.consensus = std::move(consensus);
  std::tie(variant.start, variant.end) = breakpoint_intervals(variant.consensus, genome);
  return variant;
}

/// An inverted duplication has a second junction, whose molecules have not been counted so far.
std::vector<Variant> as_breakends(const Variant& variant, const Genome& genome) {
  std::vector breakends{as_lone_junction(variant, variant.consensus, genome)};
  if (variant.foldback) {
    Variant& own = breakends.emplace_back(as_lone_junction(variant, *variant.foldback, genome));
    for (Breakpoint& breakpoint : own.breakpoints) {
      breakpoint.is_counted = !breakpoint.is_counted;
    }
    for (AlleleScore& score : own.allele_scores) {
      score.weight = own.breakpoints[score.breakpoint].is_counted ? 1 : 0;
    }
  }
  return breakends;
}

void genotype_junctions(std::span<Variant> variants, const CopyNumber* copies) {
  const JunctionEnds ends(variants, params::min_moved_size);
  for (Variant& variant : variants) {
    if (copies != nullptr && splits_molecules(variant)) {
      genotype_junction(variant, *copies, ends);
    }
  }
}

}  // namespace

void check_against_depth(std::vector<Variant>& variants, const CopyNumber* copies,
                         const Genome& genome, const Regenotype& regenotype) {
  // The genotype says how large a change to expect, and depends on the type in turn.
  genotype_junctions(variants, copies);
  const DepthCheck check(variants, copies, genome);
  std::vector<Variant> checked;
  for (const Variant& variant : variants) {
    if (check.contradicts(variant)) {
      for (Variant& breakend : as_breakends(variant, genome)) {
        regenotype(breakend);
        // Two junctions that were taken for an inverted copy do not fit an inversion.
        breakend.is_no_inversion = variant.foldback && copies != nullptr;
        checked.push_back(std::move(breakend));
      }
    } else {
      checked.push_back(variant);
      checked.back().is_no_inversion =
          variant.type == SvType::breakend && check.rules_out_inversion(variant);
    }
  }
  variants.swap(checked);
  genotype_junctions(variants, copies);
}

}  // namespace rescaf::call
