#include "call/joint/same_variant.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf::call {
namespace {

/// The distance between two intervals, which is negative if they overlap.
double gap_between(const BreakpointInterval& one, const BreakpointInterval& other) {
  return std::max(one.low, other.low) - std::min(one.high, other.high);
}

double gap_between_spans(const Variant& one, const Variant& other) {
  return gap_between({0, one.start.low, one.end.high}, {0, other.start.low, other.end.high});
}

double gap_between_ends(const Variant& one, const Variant& other) {
  return std::min(std::max(gap_between(one.start, other.start), gap_between(one.end, other.end)),
                  std::max(gap_between(one.start, other.end), gap_between(one.end, other.start)));
}

/// An inversion or an inverted duplication.
bool has_two_junctions(const Variant& variant) {
  return variant.type == SvType::inversion || variant.is_inverted;
}

/// A variant's one junction, whatever type the depth has given it.
std::optional<double> difference_of_junctions(const Variant& one, const Variant& other,
                                              const Genome& genome) {
  const Junction& own = one.consensus.junction;
  Junction theirs = other.consensus.junction;
  if (own.from.direction != theirs.from.direction && own.is_same_strand()) {
    theirs = theirs.reversed();
  }
  // Two short indels in neighbouring intervals are as likely two variants as one.
  const bool are_short = one.is_short() && other.is_short();
  // A tandem duplication may be called as an insertion at any place within it.
  const bool are_gains = one.changes_length() && other.changes_length() && own.offset() > 0 &&
                         (one.is_indel() || other.is_indel());
  const double gap = are_gains ? gap_between_spans(one, other) : gap_between_ends(one, other);
  if (own.from.direction != theirs.from.direction || own.to.direction != theirs.to.direction ||
      gap > (are_short ? -1 : params::same_junction_reach)) {
    return std::nullopt;
  }
  const double distance =
      std::max({own.distance, theirs.distance, std::abs(own.from.at - theirs.from.at),
                one.keeps_reference || !one.changes_length() ? 0 : own.offset()});
  if (!is_same_change(own.offset(), theirs.offset(), distance, genome)) {
    return std::nullopt;
  }
  return std::abs(own.offset() - theirs.offset()) + std::max(gap, 0.0);
}

}  // namespace

bool is_same_change(double one, double other, double distance, const Genome& genome) {
  const double by_error =
      params::same_junction_deviations * std::sqrt(genome.rates().interval_variance(distance));
  const double by_size =
      params::min_size + (params::similar_size_fraction * std::max(std::abs(one), std::abs(other)));
  return one * other > 0 && std::abs(one - other) < std::min(by_error, by_size);
}

std::optional<double> difference_between(const Variant& one, const Variant& other,
                                         const Genome& genome) {
  if (!has_two_junctions(one) && !has_two_junctions(other)) {
    return difference_of_junctions(one, other, genome);
  }
  // The direction of a copy with few sites is easily missed.
  if ((one.changes_length() || other.changes_length()) && (one.is_inverted || other.is_inverted)) {
    const bool is_same = one.type != SvType::deletion && other.type != SvType::deletion &&
                         gap_between_spans(one, other) < 0 &&
                         std::abs(one.size - other.size) < params::same_size_fraction * one.size;
    return is_same ? std::optional(params::same_junction_reach) : std::nullopt;
  }
  const double gap = gap_between_ends(one, other);
  if (one.type != other.type || one.is_inverted != other.is_inverted ||
      one.is_copy_after != other.is_copy_after || gap > params::same_junction_reach) {
    return std::nullopt;
  }
  return std::abs(one.start.at - other.start.at) + std::abs(one.end.at - other.end.at);
}

bool is_junction_of(const Variant& breakend, const Variant& variant) {
  const auto is_at = [&](const BreakpointInterval& one, const BreakpointInterval& other) {
    return std::max(gap_between(breakend.start, one), gap_between(breakend.end, other)) <
           params::same_junction_reach;
  };
  const BreakpointInterval& fold = variant.is_copy_after ? variant.end : variant.start;
  return breakend.type == SvType::breakend && !breakend.consensus.junction.is_same_strand() &&
         has_two_junctions(variant) &&
         (is_at(variant.start, variant.end) || (variant.is_inverted && is_at(fold, fold)));
}

}  // namespace rescaf::call
