#pragma once

#include <optional>

#include "scaffold/align/end_checker.hpp"

namespace rescaf {

/// Where a contig stops following a map: the place to cut, and an interval that holds the true
/// breakpoint.
struct ContigBreak {
  BaseRange cut;  ///< Empty, unless it is a run of N.
  BaseRange interval;
};

/// Examines the ends of one contig's alignments. It decides whether the contig has an indel there,
/// passes onto another map, or breaks from the maps.
class BreakFinder {
 public:
  /// The interval of a map that one contig's alignment covers.
  struct CoveredInterval {
    std::uint32_t contig;
    double start;
    double end;
  };
  using CoveredIntervals = std::vector<std::vector<CoveredInterval>>;
  static CoveredIntervals covered_intervals(const AlignedDraft& aligned_draft);

  BreakFinder(const AlignedDraft& aligned_draft, const CoveredIntervals& covered,
              const GapSearch& search, std::uint32_t contig);

  /// Whether two alignments belong together: between them is only a run of N, or only an indel in
  /// which no other contig lies.
  [[nodiscard]] bool continues(const ContigAlignment& first, const ContigAlignment& second) const;
  /// The break beyond an alignment, if contig and map both go on there with sites that disagree.
  [[nodiscard]] std::optional<ContigBreak> contradiction(const ContigAlignment& alignment,
                                                         Side side) const;
  /// How well the map supports one end of these bases, if they lie as the alignment does.
  [[nodiscard]] EndSupport support_of_end(const ContigAlignment& alignment, BaseRange bases,
                                          Side side) const;
  /// Whether the contig goes on over the end of the map.
  [[nodiscard]] bool leaves_map(const ContigAlignment& alignment, Side side) const;
  /// Whether it passes from the end of one map onto the start of another.
  [[nodiscard]] bool changes_maps(const ContigAlignment& first,
                                  const ContigAlignment& second) const;
  /// Whether there are enough sites between two alignments to come from a third place.
  [[nodiscard]] bool are_apart(const ContigAlignment& first, const ContigAlignment& second) const;

  [[nodiscard]] ContigBreak find_break(const ContigAlignment& first,
                                       const ContigAlignment& second) const;
  [[nodiscard]] ContigBreak find_break(const ContigAlignment& alignment, Side side) const;

  /// The place on the map up to which the contig surely agrees with it.
  [[nodiscard]] double last_agreement(const ContigAlignment& alignment, Side side) const;

  /// Whether one alignment of another contig covers all of a stretch of a map.
  [[nodiscard]] bool is_spanned_by_other(std::uint32_t map, double start, double end) const;
  /// The fraction of an alignment's interval that other contigs cover too.
  [[nodiscard]] double fraction_covered(const ContigAlignment& alignment) const;

  /// Where these bases of the contig would lie if they went on as the alignment does.
  [[nodiscard]] MapInterval map_interval(const ContigAlignment& alignment, BaseRange bases) const;

 private:
  [[nodiscard]] std::optional<ContigBreak> misfit_after_gap(const ContigAlignment& alignment,
                                                            Side side) const;
  [[nodiscard]] ContigBreak at_n_run(ContigBreak contig_break) const;

  const GuideMaps* guide_;
  const CoveredIntervals* covered_;
  std::uint32_t number_;
  const AlignedContig* contig_;
  EndChecker ends_;
};

}  // namespace rescaf
