#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

enum class Model : std::uint8_t {
  many_to_one,  ///< A site takes any number of fragments; an unused site costs the site penalty.
  one_to_one,   ///< A site takes at most one fragment.
  nearest,      ///< Each fragment takes its nearest site; the site penalty is ignored.
};

/// What to minimise: the distances, plus the penalties. An absent penalty is infinite: as few
/// such points as can be, then least cost. It adds nothing to the reported cost.
struct Objective {
  Model model = Model::many_to_one;
  std::optional<Position> site_penalty = std::nullopt;      ///< Per site left unused.
  std::optional<Position> fragment_penalty = std::nullopt;  ///< Per fragment left unassigned.
};

struct Score {
  std::size_t assigned = 0;     ///< Fragments that have a site.
  std::size_t displaced = 0;    ///< Those among them to which another site is nearer.
  std::size_t sites_used = 0;   ///< Distinct site positions that have a fragment.
  Cost distance = 0;            ///< Sum of absolute distances.
  Cost cost = 0;                ///< `distance` plus the finite penalties.
  Cost displaced_distance = 0;  ///< The part of `distance` that is of displaced fragments.
};

struct Assignment {
  std::vector<SiteIndex> sites;  ///< Per fragment: an index into the sites given, or `none`.
  Score score;
};

/// Assigns fragments to sites at minimum cost, without crossings.
///
/// Both spans may be in any order. Sites at one position are one site, known by the first of
/// their indices. Sorted input without penalties takes O(n), all else O(n log n).
/// Throws UsageError for a negative penalty and for values beyond `max_position`.
Assignment assign(std::span<const Position> fragments, std::span<const Position> sites,
                  const Objective& objective = {});

/// The same round a circle: positions count modulo its circumference, and each distance is the
/// shorter way round. Takes O(n log n log k), where k pairs cross the origin.
Assignment assign_on_circle(std::span<const Position> fragments, std::span<const Position> sites,
                            Position circumference, const Objective& objective = {});

/// The least total movement that takes the larger point set onto all of the smaller one.
/// Repeated points count once. Throws UsageError if exactly one of the sets is empty.
Cost directed_swap_distance(std::span<const Position> first, std::span<const Position> second);

}  // namespace rescaf
