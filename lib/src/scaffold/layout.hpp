#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

enum class ContigStatus : std::uint8_t {
  placed,
  misassembled,
  ambiguous,
  unsure_strand,
  overlapped,
  no_fit,
  too_few_sites,
  empty,
  in_doubt,
  trimmed,  ///< Only for the bases that trimming has removed, never for a piece.
};

/// The two ends of a contig, or of a stretch of it.
enum class Side : std::uint8_t { head, tail };

constexpr std::size_t index_of(Side side) {
  return side == Side::head ? 0 : 1;
}

/// How well the map supports an end of a piece, which decides what may be joined to it.
enum class EndSupport : std::uint8_t {
  none,    ///< It contradicts the map.
  little,  ///< It may be foreign or lie further out. Only an abutting neighbour is joined.
  some,    ///< Any neighbour that it does not overlap is joined.
  fair,    ///< Any neighbour is joined, but no overlapping one if overlaps are rare.
  full,
};

/// Which is wrong where a contig and a map conflict. Nobody is to blame if the other haplotype
/// fits.
enum class Blame : std::uint8_t { contig, map, doubt, nobody };

/// What speaks against a map.
enum class MapEvidence : std::uint8_t { maps, contigs, facing_contigs, molecules };

/// A position on a map of the input.
struct MapPlace {
  std::uint32_t map = 0;
  double at = 0;

  bool operator==(const MapPlace&) const = default;
};

struct MapCut {
  MapPlace place;
  Blame blame;
  MapEvidence reason;
};

/// Where a stretch of a contig lies on a map, from end to end. It may hang over the map's ends.
struct MapInterval {
  std::uint32_t map = 0;
  bool is_reversed = false;
  double start = 0;
  double end = 0;
  double slack = 0;       ///< How far either end may be off.
  double evidence = 0;    ///< A log-likelihood ratio.
  double confidence = 0;  ///< -log10 of the chance that the place is wrong.

  [[nodiscard]] double length() const { return end - start; }
};

/// A stretch of a contig that lies at one place, or at none.
struct ContigPart {
  BaseRange bases;
  std::optional<MapInterval> place;
  std::optional<BaseRange> break_after;  ///< The interval that holds the break after this part.
  Blame blame = Blame::contig;           ///< For that break.
  /// Indices of the layout's cuts that lie nearest to this part.
  std::vector<std::size_t> map_cuts;
};

/// What is scaffolded as one: a contig, or what is cut from one.
struct ContigPiece {
  std::uint32_t contig = 0;
  ContigStatus status = ContigStatus::no_fit;
  std::vector<ContigPart> parts;  ///< They tile the piece.
  std::vector<MapInterval>
      map_intervals;  ///< For a placed piece, one for each map that it runs over.
  std::array<EndSupport, 2> end_support{EndSupport::full,
                                        EndSupport::full};  ///< For its head and its tail.
  /// The bases that are trimmed from each, because a neighbour has them too.
  std::array<Position, 2> trimmed{};

  [[nodiscard]] BaseRange bases() const {
    return {parts.front().bases.start, parts.back().bases.end};
  }

  [[nodiscard]] BaseRange written_bases() const {
    return {bases().start + trimmed[0], bases().end - trimmed[1]};
  }

  void leave_out(ContigStatus reason) {
    status = reason;
    map_intervals.clear();
  }
};

struct Component {
  std::size_t piece = 0;
  bool is_reversed = false;
  Position gap_before = 0;  ///< As measured: negative for an overlap.
  Position slack = 0;       ///< How far that may be off.
  bool abuts = false;       ///< The overlap is trimmed, so no gap is written.
};

using Scaffold = std::vector<Component>;

struct Layout {
  std::vector<ContigPiece> pieces;  ///< In the order of the contigs.
  std::vector<Scaffold> scaffolds;  ///< Of all placed pieces.
  std::vector<MapCut> map_cuts;
};

}  // namespace rescaf
