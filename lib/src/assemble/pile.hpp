#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "assemble/end_cause.hpp"
#include "optical/query.hpp"
#include "rescaf/place.hpp"

// A map with the molecules that lie on it, which is what all stages work on.
namespace rescaf::assemble {

struct Map {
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

struct Pair {
  std::uint32_t label;
  std::uint32_t site;
  float score;  ///< Of the lay so far.
  bool fits;    ///< False after an indel, or after labels that fit nowhere.
};

/// How a lay compares with the other lays of its molecule.
enum class Rank : std::uint8_t {
  beaten,  ///< Its labels fit clearly better elsewhere.
  tied,    ///< They fit as well here, as far as this map has room for them.
  best,    ///< No lay of its labels is better.
  main,    ///< No lay of the molecule is.
};

/// A run of a molecule's labels on a map. A molecule has one on every copy of a repeat.
struct Lay {
  [[nodiscard]] const Pair& first() const { return pairs[firm_first]; }
  [[nodiscard]] const Pair& last() const { return pairs[firm_last]; }
  [[nodiscard]] double score() const { return last().score - first().score; }
  [[nodiscard]] std::span<const Pair> firm() const {
    return std::span(pairs).subspan(firm_first, firm_last + 1 - firm_first);
  }
  /// The firm ones, counted along the molecule as it was given.
  [[nodiscard]] LabelRange labels() const;
  /// Where a place on the molecule would lie on the map, as seen from a pair.
  [[nodiscard]] double project(double on_molecule, const Pair& from, const Map& onto) const {
    return onto.at(from.site) + ((on_molecule - at[from.label]) / stretch);
  }

  std::uint32_t molecule = 0;
  std::uint32_t map = 0;
  bool is_reversed = false;
  Rank rank = Rank::main;
  float stretch = 1;
  float length = 0;
  std::vector<float> at;  ///< All labels, in the map's direction.
  std::vector<Pair> pairs;
  /// The run of pairs that scores best. Those beyond may be by chance.
  std::uint32_t firm_first = 0;
  std::uint32_t firm_last = 0;
};

struct Pile {
  Map map;
  std::vector<Lay> lays;
  std::array<EndCause, 2> causes{};  ///< Where a cut has told them.
  /// Molecules that lead from an end into the middle of a map, ascending. Others are tried first.
  std::vector<std::uint32_t> shunned = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

/// What the stages know of the run.
struct Run {
  std::span<const Molecule> molecules;
  RunRates rates;
  double depth = 0;  ///< The usual one; 0 until it is measured.
};

/// A map of these positions, which are moved to begin at 0.
Map map_of(std::span<const double> positions);

Map turned(Map map);
void turn(Pile& pile);

Map slice(const Map& map, SiteRange range);
/// With the lays that have firm pairs in it, cut to it.
Pile slice(const Pile& pile, SiteRange range);

/// Gives each pair its site's new number, and drops those without one. So it may drop lays too.
inline constexpr std::uint32_t no_site = UINT32_MAX;
void renumber(std::vector<Lay>& lays, std::span<const std::uint32_t> numbers);

/// How many lays of at least this rank cover each site.
std::vector<double> depths(const Pile& pile, Rank least = Rank::beaten);
double mean_over(std::span<const double> values, SiteRange range);

}  // namespace rescaf::assemble
