#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "maps/map_end_cause.hpp"
#include "maps/query.hpp"
#include "rescaf/place.hpp"

// The pileup is what all stages of `assemble` work on: a map with the molecules that align to it.
namespace rescaf::assemble {

/// A consensus map while it is being assembled.
struct DraftMap {
  [[nodiscard]] double at(std::size_t site) const { return static_cast<double>(sites[site]); }
  [[nodiscard]] double length() const { return at(sites.size() - 1); }
  [[nodiscard]] std::size_t last() const { return sites.size() - 1; }
  /// The first site at or after a position, or the number of sites if there is none.
  [[nodiscard]] std::size_t first_from(double position) const;

  std::vector<Position> sites;  ///< Ascending from 0.
  /// Its ends were found to overlap, so it goes on into a second turn of a circle.
  bool is_unrolled = false;
};

/// Consecutive sites of a map, including `last`.
struct SiteRange {
  std::size_t first = 0;
  std::size_t last = 0;

  [[nodiscard]] std::size_t size() const { return last + 1 - first; }
};

/// A label and its site, both as indices.
struct ScoredPair {
  std::uint32_t label;
  std::uint32_t site;
  float score;  ///< The alignment's running score.
  bool fits;    ///< False after an indel, or after labels that fit nowhere.
};

/// How an alignment compares with the other alignments of its molecule.
enum class AlignmentRank : std::uint8_t {
  worse,    ///< Its labels fit clearly better elsewhere.
  tied,     ///< They fit as well here, as far as this map has room for them.
  best,     ///< No alignment of these labels is better.
  primary,  ///< No alignment of the whole molecule is better.
};

/// An alignment of a molecule to a map. A molecule has one on every copy of a repeat. Unlike a
/// `Chain`, it keeps its own labels and a running score, so that it survives when the map is cut or
/// reversed.
struct Alignment {
  [[nodiscard]] const ScoredPair& first() const { return pairs[core_first]; }
  [[nodiscard]] const ScoredPair& last() const { return pairs[core_last]; }
  [[nodiscard]] double score() const { return last().score - first().score; }
  [[nodiscard]] std::span<const ScoredPair> core() const {
    return std::span(pairs).subspan(core_first, core_last + 1 - core_first);
  }
  /// The labels of the core, counted along the molecule as it was given.
  [[nodiscard]] LabelRange labels() const;
  /// Where a position on the molecule would lie on the map, judging by one pair.
  [[nodiscard]] double project(double on_molecule, const ScoredPair& from,
                               const DraftMap& onto) const {
    return onto.at(from.site) + ((on_molecule - at[from.label]) / stretch);
  }

  std::uint32_t molecule = 0;
  std::uint32_t map = 0;
  bool is_reversed = false;
  AlignmentRank rank = AlignmentRank::primary;
  float stretch = 1;
  float length = 0;
  std::vector<float> at;  ///< The positions of all labels, in the map's direction.
  std::vector<ScoredPair> pairs;
  /// The core is the run of pairs that scores best. The pairs outside it may be chance.
  std::uint32_t core_first = 0;
  std::uint32_t core_last = 0;
};

struct Pileup {
  DraftMap map;
  std::vector<Alignment> alignments;
  /// Why each end is there, if a split or a trim has made it.
  std::array<MapEndCause, 2> causes{};
  /// Molecules that lead from an end into the middle of a map, ascending. They are the last choice
  /// as templates for extension.
  // NOLINTNEXTLINE(*-redundant-member-init): GCC wants a default
  std::vector<std::uint32_t> avoided_templates = {};
};

/// What the stages know of the run.
struct RunData {
  std::span<const Molecule> molecules;
  RunRates rates;
  double depth = 0;  ///< The usual depth, which is 0 until it is measured.
};

/// A map of these positions, which are moved to begin at 0.
DraftMap map_of(std::span<const double> positions);

DraftMap reversed(DraftMap map);
void reverse_pileup(Pileup& pileup);

DraftMap slice(const DraftMap& map, SiteRange range);
/// A part of a pileup. Its alignments are those whose core overlaps the range, cut to it.
Pileup slice(const Pileup& pileup, SiteRange range);

/// `renumber` gives each pair its site's new index, and drops the pairs whose site gets `no_site`.
/// That may drop whole alignments.
inline constexpr std::uint32_t no_site = UINT32_MAX;
void renumber(std::vector<Alignment>& alignments, std::span<const std::uint32_t> numbers);

/// How many alignments of at least this rank cover each site.
std::vector<double> depths(const Pileup& pileup, AlignmentRank least = AlignmentRank::worse);
double mean_over(std::span<const double> values, SiteRange range);

}  // namespace rescaf::assemble
