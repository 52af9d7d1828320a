#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "maps/map_end_cause.hpp"
#include "maps/query.hpp"
#include "rescaf/place.hpp"

// A map with the molecules that lie on it, which is what all stages work on.
namespace rescaf::assemble {

struct DraftMap {
  [[nodiscard]] double at(std::size_t site) const { return static_cast<double>(sites[site]); }
  [[nodiscard]] double length() const { return at(sites.size() - 1); }
  [[nodiscard]] std::size_t last() const { return sites.size() - 1; }
  /// The first site at or after a position; or their number.
  [[nodiscard]] std::size_t first_from(double position) const;

  std::vector<Position> sites;  ///< Ascending from 0.
  /// Its ends were found to meet, and it goes on into a second turn.
  bool is_unrolled = false;
};

struct SiteRange {
  std::size_t first = 0;
  std::size_t last = 0;

  [[nodiscard]] std::size_t size() const { return last + 1 - first; }
};

struct ScoredPair {
  std::uint32_t label;
  std::uint32_t site;
  float score;  ///< Of the lay so far.
  bool fits;    ///< False after an indel, or after labels that fit nowhere.
};

/// How a lay compares with the other lays of its molecule.
enum class AlignmentRank : std::uint8_t {
  worse,    ///< Its labels fit clearly better elsewhere.
  tied,     ///< They fit as well here, as far as this map has room for them.
  best,     ///< No lay of its labels is better.
  primary,  ///< No lay of the molecule is.
};

/// A run of a molecule's labels on a map. A molecule has one on every copy of a repeat.
struct Alignment {
  [[nodiscard]] const ScoredPair& first() const { return pairs[core_first]; }
  [[nodiscard]] const ScoredPair& last() const { return pairs[core_last]; }
  [[nodiscard]] double score() const { return last().score - first().score; }
  [[nodiscard]] std::span<const ScoredPair> core() const {
    return std::span(pairs).subspan(core_first, core_last + 1 - core_first);
  }
  /// The firm ones, counted along the molecule as it was given.
  [[nodiscard]] LabelRange labels() const;
  /// Where a place on the molecule would lie on the map, as seen from a pair.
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
  std::vector<float> at;  ///< All labels, in the map's direction.
  std::vector<ScoredPair> pairs;
  /// The run of pairs that scores best. Those beyond may be by chance.
  std::uint32_t core_first = 0;
  std::uint32_t core_last = 0;
};

struct Pileup {
  DraftMap map;
  std::vector<Alignment> alignments;
  std::array<MapEndCause, 2> causes{};  ///< Where a cut has told them.
  /// Molecules that lead from an end into the middle of a map, ascending. Others are tried first.
  std::vector<std::uint32_t> avoided_templates =
      {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

/// What the stages know of the run.
struct RunData {
  std::span<const Molecule> molecules;
  RunRates rates;
  double depth = 0;  ///< The usual one; 0 until it is measured.
};

/// A map of these positions, which are moved to begin at 0.
DraftMap map_of(std::span<const double> positions);

DraftMap reversed(DraftMap map);
void reverse_pileup(Pileup& pileup);

DraftMap slice(const DraftMap& map, SiteRange range);
/// With the lays that have firm pairs in it, cut to it.
Pileup slice(const Pileup& pileup, SiteRange range);

/// Gives each pair its site's new number, and drops those without one. So it may drop lays too.
inline constexpr std::uint32_t no_site = UINT32_MAX;
void renumber(std::vector<Alignment>& alignments, std::span<const std::uint32_t> numbers);

/// How many lays of at least this rank cover each site.
std::vector<double> depths(const Pileup& pileup, AlignmentRank least = AlignmentRank::worse);
double mean_over(std::span<const double> values, SiteRange range);

}  // namespace rescaf::assemble
