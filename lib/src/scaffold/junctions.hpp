#pragma once

#include "scaffold/gap_search.hpp"
#include "scaffold/match.hpp"

namespace rescaf {

/// Where a contig leaves a match: the base to cut at, and an interval that holds the true one.
struct Parting {
  Position cut = 0;
  BaseRange interval;
};

/// What the maps say of the ends of one contig's matches.
class Junctions {
 public:
  /// Where each contig's matches lie on a map.
  struct Occupant {
    std::uint32_t contig;
    double start;
    double end;
  };
  using Occupants = std::vector<std::vector<Occupant>>;
  static Occupants occupants_of(const Matching& matching);

  Junctions(const Matching& matching, const Occupants& occupants, const GapSearch& search,
            std::uint32_t contig);

  /// Whether only an indel parts the two, and no other contig lies in it.
  [[nodiscard]] bool continues(const Match& first, const Match& second) const;
  /// Whether contig and map both go on beyond a match, with sites that do not agree.
  [[nodiscard]] bool is_contradicted(const Match& match, Side side) const;
  /// Whether the contig goes on over the end of the map.
  [[nodiscard]] bool leaves_map(const Match& match, Side side) const;
  /// Whether it passes from the end of one map onto the start of another.
  [[nodiscard]] bool changes_maps(const Match& first, const Match& second) const;
  /// Whether there is enough between two matches to come from a third place.
  [[nodiscard]] bool are_apart(const Match& first, const Match& second) const;

  [[nodiscard]] static Parting parting(const Match& first, const Match& second);
  [[nodiscard]] Parting parting(const Match& match, Side side) const;

  /// Of these bases of the contig, if they went on as the match does.
  [[nodiscard]] Footprint footprint(const Match& match, BaseRange bases) const;

 private:
  [[nodiscard]] double rest_of_contig(const Match& match, Side side) const;
  [[nodiscard]] double rest_of_map(const Match& match, Side side) const;

  const Guide* guide_;
  const Occupants* occupants_;
  const GapSearch* search_;
  std::uint32_t number_;
  const MatchedContig* contig_;
};

}  // namespace rescaf
