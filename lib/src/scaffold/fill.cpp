#include "scaffold/fill.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "scaffold/gaps.hpp"
#include "support/mixture.hpp"

namespace rescaf {
namespace {

struct Filler {
  Piece* piece;
  std::vector<double> marks;
  double length;
  Places places;
  double chance_odds = 0;    ///< Of all places that are not listed.
  std::vector<double> odds;  ///< Of each listed place, against a contig that is not on the maps.

  [[nodiscard]] double total() const {
    return std::accumulate(odds.begin(), odds.end(), chance_odds);
  }
};

bool overlap(const Footprint& one, const Footprint& other) {
  const double shared = std::min(one.end, other.end) - std::max(one.start, other.start);
  return one.map == other.map &&
         shared > std::min(tuned::most_overlap,
                           tuned::overlap_share * std::min(one.length(), other.length()));
}

/// Whether both places can be true, as the contig runs from the end of one map onto another.
bool are_one_bridge(const Footprint& one, const Footprint& other, const Guide& guide) {
  const auto overhang = [&](const Footprint& place, bool of_head) {
    return of_head != place.is_reversed ? -place.start : place.end - guide.maps[place.map].length;
  };
  const auto hang_over_all = [&](bool of_head) {
    const auto [less, more] = std::minmax({overhang(one, of_head), overhang(other, !of_head)});
    return less > 0 && less + more > tuned::bridge_share * one.length();
  };
  return hang_over_all(true) || hang_over_all(false);
}

std::vector<Filler> fillers_among(std::span<Piece> pieces, std::span<const MatchedContig> contigs) {
  std::vector<Filler> fillers;
  for (Piece& piece : pieces) {
    if (piece.fate != Fate::no_fit) {
      continue;
    }
    const BaseRange bases = piece.bases();
    const std::vector<double>& all = contigs[piece.contig].fine_marks;
    std::vector<double> marks(std::ranges::lower_bound(all, static_cast<double>(bases.start)),
                              std::ranges::lower_bound(all, static_cast<double>(bases.end)));
    for (double& mark : marks) {
      mark -= static_cast<double>(bases.start);
    }
    if (marks.size() < 2) {
      piece.fate = Fate::too_few_sites;
    } else if (marks.size() <= tuned::most_filler_marks) {
      fillers.push_back({&piece, std::move(marks), static_cast<double>(bases.length()), {}, 0, {}});
    }
  }
  return fillers;
}

/// The odds that such a contig is on the maps at all.
double odds_of_belonging(std::span<const Filler> fillers) {
  std::vector<double> ratios(fillers.size());
  std::ranges::transform(fillers, ratios.begin(), &Filler::total);
  const double share =
      share_of_belonging(ratios, tuned::most_belonging / (1 + tuned::most_belonging));
  return share / (1 - share);
}

/// A place for which a contig has odds above 1, with all its other places and its absence against.
struct Claim {
  Filler* filler;
  Footprint place;
  double odds;
};

/// The odds of a filler's best place, and of all that it might be instead.
struct Alternatives {
  Alternatives(const Filler& filler, std::size_t best, const Guide& guide, double belonging)
      : own(belonging * filler.odds[best]), elsewhere(1 + (belonging * filler.chance_odds)) {
    const Footprint& place = filler.places.best[best];
    for (std::size_t i = 0; i < filler.odds.size(); ++i) {
      const Footprint& other = filler.places.best[i];
      const double odds = belonging * filler.odds[i];
      if (i == best || are_one_bridge(place, other, guide)) {
        continue;
      }
      if (other.is_reversed != place.is_reversed && overlap(place, other)) {
        turned += odds;
      } else {
        elsewhere += odds;
        best_rival = std::max(best_rival, odds);
      }
    }
  }

  [[nodiscard]] double odds() const { return own / (elsewhere + turned); }

  /// Whether an alternative is too good for chance, and so a copy that was only measured worse.
  [[nodiscard]] bool is_copy(double odds) const {
    return odds > tuned::true_rival_odds && std::pow(odds, tuned::true_rival_power) > own;
  }
  [[nodiscard]] bool has_copy() const { return is_copy(best_rival) || is_copy(turned); }

  [[nodiscard]] Fate reason_to_stay_out(double least_odds) const {
    const bool is_unsure = odds() < least_odds;
    if (is_copy(best_rival) || (is_unsure && best_rival > tuned::least_place_odds)) {
      return Fate::ambiguous;
    }
    const bool is_sure_but_for_strand = own + turned >= least_odds * elsewhere;
    return is_copy(turned) || (is_unsure && is_sure_but_for_strand) ? Fate::unsure_strand
                                                                    : Fate::no_fit;
  }

  double own;
  double elsewhere;   ///< At another place, or not on the maps.
  double turned = 0;  ///< At the same place, the other way round.
  double best_rival = 0;
};

/// Gives the filler the reason why it would stay out, and returns its claim if it has one.
std::optional<Claim> judge(Filler& filler, const Guide& guide, double belonging,
                           double least_odds) {
  if (filler.odds.empty()) {
    return std::nullopt;
  }
  const auto best =
      static_cast<std::size_t>(std::ranges::max_element(filler.odds) - filler.odds.begin());
  const Alternatives all(filler, best, guide, belonging);
  filler.piece->fate = all.reason_to_stay_out(least_odds);
  if (all.odds() <= 1) {
    return std::nullopt;
  }
  // A claim with a copy cannot win, but still keeps others out.
  return Claim{&filler, filler.places.best[best],
               all.has_copy() ? std::min(all.odds(), least_odds / 2) : all.odds()};
}

/// Places the claims that are sure, even against the others on the same bases. False if none is.
bool grant(std::vector<Claim> claims, double least_odds) {
  std::ranges::stable_sort(
      claims, {}, [](const Claim& claim) { return std::pair(claim.place.map, claim.place.start); });
  std::vector<double> contest(claims.size(), 1);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    for (std::size_t j = i + 1; j < claims.size() && claims[j].place.map == claims[i].place.map &&
                                claims[j].place.start < claims[i].place.end;
         ++j) {
      if (overlap(claims[i].place, claims[j].place)) {
        contest[i] = std::max(contest[i], claims[j].odds);
        contest[j] = std::max(contest[j], claims[i].odds);
      }
    }
  }
  bool has_placed = false;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    Piece& piece = *claims[i].filler->piece;
    if (const double odds = claims[i].odds / contest[i]; odds >= least_odds) {
      claims[i].place.confidence = std::log10(1 + odds);
      piece.fate = Fate::placed;
      piece.footprints = {claims[i].place};
      piece.parts.front().place = claims[i].place;
      has_placed = true;
    } else if (claims[i].odds >= least_odds) {
      piece.fate = Fate::overlapped;
    }
  }
  return has_placed;
}

}  // namespace

void fill_gaps(std::span<Piece> pieces, const Matching& matching, const GapSearch& search,
               double least_confidence, const ForEach& for_each) {
  const Guide& guide = matching.guide;
  const double least_odds =
      std::max(std::expm1(std::numbers::ln10 * least_confidence), tuned::least_place_odds);
  std::vector<Filler> fillers = fillers_among(pieces, matching.contigs);
  const double usual_length =
      std::accumulate(fillers.begin(), fillers.end(), 1.0,
                      [](double sum, const Filler& one) { return sum + one.length; }) /
      static_cast<double>(fillers.size() + 1);
  Gaps gaps(pieces, guide, usual_length);
  std::erase_if(fillers, [&](const Filler& filler) {
    const bool is_hopeless =
        search.best_possible(filler.marks, filler.length) + std::log(gaps.highest_density()) <
        std::log(least_odds / tuned::most_belonging);
    filler.piece->fate = is_hopeless ? Fate::too_few_sites : Fate::no_fit;
    return is_hopeless;
  });
  const FreeSpace space(search, gaps.stretches(), fillers.size());
  for_each(fillers.size(), [&](std::size_t i) {
    fillers[i].places = search.find(fillers[i].marks, fillers[i].length, space,
                                    std::log(tuned::negligible_odds / gaps.density()));
    fillers[i].chance_odds = fillers[i].places.others * gaps.density();
  });
  for (bool goes_on = true; goes_on; gaps = Gaps(pieces, guide, usual_length)) {
    for (Filler& filler : fillers) {
      if (filler.piece->fate != Fate::placed) {
        filler.odds.clear();
        for (const Footprint& place : filler.places.best) {
          filler.odds.push_back(std::exp(place.evidence) * gaps.density(place));
        }
      }
    }
    const double belonging = odds_of_belonging(fillers);
    std::vector<Claim> claims;
    for (Filler& filler : fillers) {
      if (const auto claim = filler.piece->fate == Fate::placed
                                 ? std::nullopt
                                 : judge(filler, guide, belonging, least_odds)) {
        claims.push_back(*claim);
      }
    }
    goes_on = grant(std::move(claims), least_odds);
  }
}

}  // namespace rescaf
