#include "scaffold/gap_fill/fill.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "scaffold/gap_fill/gaps.hpp"
#include "scaffold/gap_fill/parameters.hpp"
#include "scaffold/parameters.hpp"
#include "support/statistics/mixture.hpp"

namespace rescaf {
namespace {

struct SmallContig {
  ContigPiece* piece;
  std::vector<double> resolved_sites;
  double length;
  Places places;
  double chance_odds = 0;  ///< The summed odds of all places that are not listed.
  /// The odds of each listed place, against the contig not being on the maps.
  std::vector<double> odds;

  [[nodiscard]] double total() const {
    return std::accumulate(odds.begin(), odds.end(), chance_odds);
  }
};

bool overlap(const MapInterval& one, const MapInterval& other) {
  const double shared = std::min(one.end, other.end) - std::max(one.start, other.start);
  return one.map == other.map &&
         shared > std::min(params::max_overlap,
                           params::overlap_fraction * std::min(one.length(), other.length()));
}

/// Whether both places can be true, as the contig runs from the end of one map onto another.
bool are_one_bridge(const MapInterval& one, const MapInterval& other, const GuideMaps& guide) {
  const auto overhang = [&](const MapInterval& place, bool of_head) {
    return of_head != place.is_reversed ? -place.start : place.end - guide.maps[place.map].length;
  };
  const auto hang_over_all = [&](bool of_head) {
    const auto [less, more] = std::minmax({overhang(one, of_head), overhang(other, !of_head)});
    return less > 0 && less + more > params::bridge_fraction * one.length();
  };
  return hang_over_all(true) || hang_over_all(false);
}

std::vector<SmallContig> small_contigs_among(std::span<ContigPiece> pieces,
                                             std::span<const AlignedContig> contigs) {
  std::vector<SmallContig> small_contigs;
  for (ContigPiece& piece : pieces) {
    if (piece.status != ContigStatus::no_fit) {
      continue;
    }
    const BaseRange bases = piece.bases();
    const std::vector<double>& all = contigs[piece.contig].fine_sites;
    std::vector<double> resolved_sites(
        std::ranges::lower_bound(all, static_cast<double>(bases.start)),
        std::ranges::lower_bound(all, static_cast<double>(bases.end)));
    for (double& site : resolved_sites) {
      site -= static_cast<double>(bases.start);
    }
    if (resolved_sites.size() < 2) {
      piece.status = ContigStatus::too_few_sites;
    } else if (resolved_sites.size() <= params::max_small_contig_sites) {
      small_contigs.push_back(
          {&piece, std::move(resolved_sites), static_cast<double>(bases.length()), {}, 0, {}});
    }
  }
  return small_contigs;
}

/// The odds that such a contig is on the maps at all.
double odds_of_belonging(std::span<const SmallContig> small_contigs) {
  std::vector<double> ratios(small_contigs.size());
  std::ranges::transform(small_contigs, ratios.begin(), &SmallContig::total);
  const double share =
      share_of_belonging(ratios, params::max_odds_on_maps / (1 + params::max_odds_on_maps));
  return share / (1 - share);
}

/// A place that is likelier for a contig than all its other places and its absence together.
struct ProposedPlace {
  SmallContig* small_contig;
  MapInterval place;
  double odds;
};

/// The odds of a small contig's best place, and of each kind of alternative.
struct Alternatives {
  Alternatives(const SmallContig& small_contig, std::size_t best, const GuideMaps& guide,
               double belonging)
      : own(belonging * small_contig.odds[best]),
        elsewhere(1 + (belonging * small_contig.chance_odds)) {
    const MapInterval& place = small_contig.places.best[best];
    for (std::size_t i = 0; i < small_contig.odds.size(); ++i) {
      const MapInterval& other = small_contig.places.best[i];
      const double odds = belonging * small_contig.odds[i];
      if (i == best || are_one_bridge(place, other, guide)) {
        continue;
      }
      if (other.is_reversed != place.is_reversed && overlap(place, other)) {
        reversed += odds;
      } else {
        elsewhere += odds;
        best_alternative = std::max(best_alternative, odds);
      }
    }
  }

  [[nodiscard]] double odds() const { return own / (elsewhere + reversed); }

  /// Whether an alternative is too good for chance, and so a copy that was only measured worse.
  [[nodiscard]] bool is_copy(double odds) const {
    return odds > params::true_alternative_odds &&
           std::pow(odds, params::true_alternative_power) > own;
  }
  [[nodiscard]] bool has_copy() const { return is_copy(best_alternative) || is_copy(reversed); }

  [[nodiscard]] ContigStatus reason_to_stay_out(double min_odds) const {
    const bool is_unsure = odds() < min_odds;
    if (is_copy(best_alternative) || (is_unsure && best_alternative > params::min_place_odds)) {
      return ContigStatus::ambiguous;
    }
    const bool is_sure_but_for_strand = own + reversed >= min_odds * elsewhere;
    return is_copy(reversed) || (is_unsure && is_sure_but_for_strand) ? ContigStatus::unsure_strand
                                                                      : ContigStatus::no_fit;
  }

  double own;
  double elsewhere;     ///< At another place, or not on the maps.
  double reversed = 0;  ///< At the same place, the other way round.
  double best_alternative = 0;
};

/// Gives the contig the status that it keeps if it stays out, and returns its best place if that is
/// likely.
std::optional<ProposedPlace> propose_place(SmallContig& small_contig, const GuideMaps& guide,
                                           double belonging, double min_odds) {
  if (small_contig.odds.empty()) {
    return std::nullopt;
  }
  const auto best = static_cast<std::size_t>(std::ranges::max_element(small_contig.odds) -
                                             small_contig.odds.begin());
  const Alternatives all(small_contig, best, guide, belonging);
  small_contig.piece->status = all.reason_to_stay_out(min_odds);
  if (all.odds() <= 1) {
    return std::nullopt;
  }
  // A place with a copy cannot be accepted, but still keeps other contigs out.
  return ProposedPlace{&small_contig, small_contig.places.best[best],
                       all.has_copy() ? std::min(all.odds(), min_odds / 2) : all.odds()};
}

/// Places the contigs whose proposals are confident, even against other proposals for the same
/// bases. Returns whether there was any.
bool accept_proposals(std::vector<ProposedPlace> proposals, double min_odds) {
  std::ranges::stable_sort(proposals, {}, [](const ProposedPlace& proposal) {
    return std::pair(proposal.place.map, proposal.place.start);
  });
  std::vector<double> best_competitor(proposals.size(), 1);
  for (std::size_t i = 0; i < proposals.size(); ++i) {
    for (std::size_t j = i + 1;
         j < proposals.size() && proposals[j].place.map == proposals[i].place.map &&
         proposals[j].place.start < proposals[i].place.end;
         ++j) {
      if (overlap(proposals[i].place, proposals[j].place)) {
        best_competitor[i] = std::max(best_competitor[i], proposals[j].odds);
        best_competitor[j] = std::max(best_competitor[j], proposals[i].odds);
      }
    }
  }
  bool has_placed = false;
  for (std::size_t i = 0; i < proposals.size(); ++i) {
    ContigPiece& piece = *proposals[i].small_contig->piece;
    if (const double odds = proposals[i].odds / best_competitor[i]; odds >= min_odds) {
      proposals[i].place.confidence = std::log10(1 + odds);
      piece.status = ContigStatus::placed;
      piece.map_intervals = {proposals[i].place};
      piece.parts.front().place = proposals[i].place;
      has_placed = true;
    } else if (proposals[i].odds >= min_odds) {
      piece.status = ContigStatus::overlapped;
    }
  }
  return has_placed;
}

}  // namespace

void fill_gaps(std::span<ContigPiece> pieces, const AlignedDraft& aligned_draft,
               const GapSearch& search, double min_confidence, const ForEach& for_each) {
  const GuideMaps& guide = aligned_draft.guide;
  const double min_odds =
      std::max(std::expm1(std::numbers::ln10 * min_confidence), params::min_place_odds);
  std::vector<SmallContig> small_contigs = small_contigs_among(pieces, aligned_draft.contigs);
  const double usual_length =
      std::accumulate(small_contigs.begin(), small_contigs.end(), 1.0,
                      [](double sum, const SmallContig& one) { return sum + one.length; }) /
      static_cast<double>(small_contigs.size() + 1);
  Gaps gaps(pieces, guide, usual_length);
  std::erase_if(small_contigs, [&](const SmallContig& small_contig) {
    const bool is_hopeless =
        search.best_possible(small_contig.resolved_sites, small_contig.length) +
            std::log(gaps.highest_density()) <
        std::log(min_odds / params::max_odds_on_maps);
    small_contig.piece->status = is_hopeless ? ContigStatus::too_few_sites : ContigStatus::no_fit;
    return is_hopeless;
  });
  const FreeSpace space(search, gaps.stretches(), small_contigs.size());
  for_each(small_contigs.size(), [&](std::size_t i) {
    small_contigs[i].places =
        search.find(small_contigs[i].resolved_sites, small_contigs[i].length, space,
                    std::log(params::negligible_odds / gaps.density()));
    small_contigs[i].chance_odds = small_contigs[i].places.others * gaps.density();
  });
  for (bool goes_on = true; goes_on; gaps = Gaps(pieces, guide, usual_length)) {
    for (SmallContig& small_contig : small_contigs) {
      if (small_contig.piece->status != ContigStatus::placed) {
        small_contig.odds.clear();
        for (const MapInterval& place : small_contig.places.best) {
          small_contig.odds.push_back(std::exp(place.evidence) * gaps.density(place));
        }
      }
    }
    const double belonging = odds_of_belonging(small_contigs);
    std::vector<ProposedPlace> proposals;
    for (SmallContig& small_contig : small_contigs) {
      if (const auto proposal = small_contig.piece->status == ContigStatus::placed
                                    ? std::nullopt
                                    : propose_place(small_contig, guide, belonging, min_odds)) {
        proposals.push_back(*proposal);
      }
    }
    goes_on = accept_proposals(std::move(proposals), min_odds);
  }
}

}  // namespace rescaf
