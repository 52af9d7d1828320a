#pragma once

#include <optional>

#include "scaffold/align/end_checker.hpp"

namespace rescaf {

/// Where a contig leaves a match: where to cut, and an interval that holds the true place.
struct ContigBreak {
  BaseRange cut;  ///< Empty, unless it is a run of N.
  BaseRange interval;
};

/// What the maps say of the ends of one contig's matches.
class BreakFinder {
 public:
  /// Where each contig's matches lie on a map.
  struct CoveredInterval {
    std::uint32_t contig;
    double start;
    double end;
  };
  using CoveredIntervals = std::vector<std::vector<CoveredInterval>>;
  static CoveredIntervals covered_intervals(const AlignedDraft& aligned_draft);

  BreakFinder(const AlignedDraft& aligned_draft, const CoveredIntervals& covered,
              const GapSearch& search, std::uint32_t contig);

  /// Whether only an indel parts the two, and no other contig lies in it; or only a run of N.
  [[nodiscard]] bool continues(const ContigAlignment& first, const ContigAlignment& second) const;
  /// Where contig and map both go on beyond a match with sites that do not agree, if they do.
  [[nodiscard]] std::optional<ContigBreak> contradiction(const ContigAlignment& alignment,
                                                         Side side) const;
  /// In one end of these bases of the contig, which lie as the match does.
  [[nodiscard]] EndSupport support_of_end(const ContigAlignment& alignment, BaseRange bases,
                                          Side side) const;
  /// Whether the contig goes on over the end of the map.
  [[nodiscard]] bool leaves_map(const ContigAlignment& alignment, Side side) const;
  /// Whether it passes from the end of one map onto the start of another.
  [[nodiscard]] bool changes_maps(const ContigAlignment& first,
                                  const ContigAlignment& second) const;
  /// Whether there is enough between two matches to come from a third place.
  [[nodiscard]] bool are_apart(const ContigAlignment& first, const ContigAlignment& second) const;

  [[nodiscard]] ContigBreak find_break(const ContigAlignment& first,
                                       const ContigAlignment& second) const;
  [[nodiscard]] ContigBreak find_break(const ContigAlignment& alignment, Side side) const;

  /// The place on the map up to which the contig surely agrees with it.
  [[nodiscard]] double last_agreement(const ContigAlignment& alignment, Side side) const;

  /// Whether one match of another contig covers all of a stretch of a map.
  [[nodiscard]] bool is_spanned_by_other(std::uint32_t map, double start, double end) const;
  /// How much of a match's stretch of the map other contigs match too, from 0 to 1.
  [[nodiscard]] double share_taken(const ContigAlignment& alignment) const;

  /// Of these bases of the contig, if they went on as the match does.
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
