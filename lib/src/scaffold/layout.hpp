#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

enum class Fate : std::uint8_t {
  placed,
  misassembled,
  ambiguous,
  unsure_strand,
  overlapped,
  no_fit,
  too_few_sites,
  empty,
};

struct BaseRange {
  Position start = 0;
  Position end = 0;

  [[nodiscard]] Position length() const { return end - start; }
};

/// Where a stretch of a contig lies on a map, from end to end. It may hang over the map's ends.
struct Footprint {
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
  std::optional<Footprint> place;
  std::optional<BaseRange> break_after;  ///< Holds the base at which contig and map part ways.
};

/// What is scaffolded as one: a contig, or what is cut from one.
struct Piece {
  std::uint32_t contig = 0;
  Fate fate = Fate::no_fit;
  std::vector<ContigPart> parts;      ///< They tile the piece.
  std::vector<Footprint> footprints;  ///< Of a placed piece: one for each map that it runs over.
  std::array<bool, 2> may_join{true, true};  ///< At its head and its tail.

  [[nodiscard]] BaseRange bases() const {
    return {parts.front().bases.start, parts.back().bases.end};
  }

  void leave_out(Fate reason) {
    fate = reason;
    footprints.clear();
  }
};

struct Component {
  std::size_t piece = 0;
  bool is_reversed = false;
  Position gap_before = 0;  ///< As measured: negative for an overlap.
};

using Scaffold = std::vector<Component>;

struct Layout {
  std::vector<Piece> pieces;        ///< In the order of the contigs.
  std::vector<Scaffold> scaffolds;  ///< Of all placed pieces.
};

}  // namespace rescaf
