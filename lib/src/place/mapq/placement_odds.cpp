#include "place/mapq/placement_odds.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "place/chain/repeat_copies.hpp"
#include "place/mapq/parameters.hpp"
#include "place/parameters.hpp"
#include "place/split/weak_ends.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

double odds_of_elsewhere(const ErrorModel& model, bool is_first_part, double overlooked) {
  const double share = std::min(model.share, 1 - params::min_foreign_fraction);
  const double foreign = (1 - share) / share;
  return is_first_part ? foreign + overlooked : std::max(foreign, 1.0);
}

/// The part of the best place's lead over a copy that rests on differences too small to trust. Each
/// label's contribution is shrunk towards 0, which never makes a wrong lead likelier.
double unreliable_lead(const ScoredChain& best, const ScoredChain& copy) {
  double lead = 0;
  double core_lead = 0;
  for (std::size_t label = std::min(best.profile.first, copy.profile.first);
       label < std::max(best.profile.end(), copy.profile.end()); ++label) {
    const double gain = best.profile.at(label) - copy.profile.at(label) - lead;
    lead += gain;
    core_lead += -gain * std::expm1(-squared(gain / params::min_reliable_difference));
  }
  return std::clamp(lead - core_lead, 0.0, std::max(lead, 0.0));
}

double confidence_of(double log_odds, double log_wrong) {
  return (log_sum(log_wrong, log_odds) - log_wrong) / std::numbers::ln10;
}

}  // namespace

ChainPair pair_towards(const Chain& chain, bool window_is_after) {
  return window_is_after == (chain.strand == 0) ? chain.pairs.back() : chain.pairs.front();
}

ExpectedScore::ExpectedScore(const SearchInputs& inputs, const Chainer& chainer,
                             LabelRange labels) {
  const double missed = inputs.rates->usual.model.miss_rate;
  const double loss = params::step_loss - (params::step_loss_factor * missed * std::log(missed));
  double steps = 0;
  for (std::size_t label = labels.first + 1; label < labels.end; ++label, ++steps) {
    perfect_score += chainer.step(0, label, 1).core;
  }
  spare = perfect_score - (steps * loss) - (inputs.chance_score() + params::min_chain_log_odds);
  const double too_low =
      0.5 * std::erfc(spare / (params::step_score_sd * std::sqrt(2 * (steps + 1))));
  overlooked = params::min_overlooked_probability + (params::overlooked_weight * too_low);
}

PlacementOdds::PlacementOdds(const SearchInputs& inputs, const LabelWindow& window,
                             std::span<const PlacedChain> parts, double overlooked)
    : inputs_(inputs),
      window_(window),
      parts_(parts),
      log_anywhere_(-inputs.chance_score()),
      log_elsewhere_(
          std::log(odds_of_elsewhere(inputs.rates->usual.model, parts.empty(), overlooked))) {}

double PlacementOdds::min_log_odds(bool is_near_other) const {
  const double margin = is_near_other ? params::near_part_margin : params::far_part_margin;
  return std::max(log_elsewhere_, 0.0) +
         (window_.labels.size() == inputs_.query->size() ? 0 : margin);
}

const PlacedChain* PlacementOdds::neighbour_near(const Chain& chain) const {
  const ResolvedSites& resolved_sites = *inputs_.resolved_sites;
  for (const bool window_is_after : {true, false}) {
    if (const auto number = window_is_after ? window_.part_before : window_.part_after) {
      const Chain& other = parts_[*number].chain;
      const double at = resolved_sites.at(pair_towards(other, window_is_after).site);
      if (other.contig == chain.contig &&
          at > resolved_sites.at(chain.pairs.front().site) - params::neighbourhood &&
          at < resolved_sites.at(chain.pairs.back().site) + params::neighbourhood) {
        return &parts_[*number];
      }
    }
  }
  return nullptr;
}

double PlacementOdds::log_prior(const Chain& chain) const {
  const PlacedChain* const neighbour = neighbour_near(chain);
  if (neighbour == nullptr) {
    return log_anywhere_;
  }
  // On either side, and on either strand.
  const double near_sites = 4 * params::neighbourhood / inputs_.resolved_sites->spacing();
  double prior = std::exp(log_anywhere_) + (params::near_part_probability / near_sites);
  const bool is_after = chain.labels().first > neighbour->chain.labels().first;
  const ChainPair from = (is_after ? neighbour->chain : chain).pairs.back();
  const ChainPair to = (is_after ? chain : neighbour->chain).pairs.front();
  if (chain.strand == neighbour->chain.strand && to.site > from.site) {
    prior += params::onward_probability / (1 + to.site - from.site);
  }
  return std::log(prior);
}

double PlacementOdds::max_log_odds(double score, std::uint32_t contig) const {
  const auto is_there = [&](std::optional<std::size_t> part) {
    return part && parts_[*part].chain.contig == contig;
  };
  return score +
         (is_there(window_.part_before) || is_there(window_.part_after) ? 0 : log_anywhere_);
}

std::size_t PlacementOdds::best(std::span<const ScoredChain> places) const {
  const auto odds_of = [&](const ScoredChain& place) { return log_odds(place.chain); };
  return static_cast<std::size_t>(std::ranges::max_element(places, {}, odds_of) - places.begin());
}

bool PlacementOdds::are_alternatives(const Chain& own, const Chain& other) const {
  const LabelRange labels = inputs_.query->on(own.strand, own.labels());
  const LabelRange theirs = inputs_.query->on(other.strand, other.labels());
  return !are_one_place(inputs_, own, other) &&
         2 * labels.shared_with(theirs) > std::min(labels.size(), theirs.size());
}

std::vector<Chain> PlacementOdds::alternatives(std::span<const ScoredChain> places,
                                               std::size_t most) const {
  std::vector<Chain> chains;
  if (most == 0) {
    return chains;
  }
  const Chain& own = places[best(places)].chain;
  const double least =
      std::min(params::beyond_chance_log_odds, log_odds(own) - params::secondary_margin);
  for (const ScoredChain& other : places) {
    if (are_alternatives(own, other.chain) && log_odds(other.chain) > least) {
      chains.push_back(other.chain);
    }
  }
  std::ranges::stable_sort(chains, std::greater{}, [&](const Chain& one) { return log_odds(one); });
  chains.resize(std::min(chains.size(), most));
  return chains;
}

PlacedChain PlacementOdds::best_placement(std::span<const ScoredChain> places,
                                          double unscored) const {
  const ScoredChain& own = places[best(places)];
  const Query& query = *inputs_.query;
  const LabelRange labels = query.on(own.chain.strand, own.chain.labels());
  const LabelRange core =
      places.size() > 1 ? query.on(own.chain.strand, core_labels(own, query)) : labels;
  const auto core_gain = [&](const ScoredChain& place) {
    return place.profile.at(core.end - 1) - place.profile.at(core.first);
  };
  PlacedChain part{own.chain, log_odds(own.chain), impossible};
  double log_wrong = log_elsewhere_;
  double log_wrong_alone = log_elsewhere_;  // as if no other part were known
  double best_alternative = impossible;
  for (const ScoredChain& other : places) {
    if (!are_alternatives(own.chain, other.chain)) {
      continue;
    }
    // An alternative that is a chance match differs everywhere, so its lead needs no discount.
    const double copy_share =
        std::clamp((other.chain.score + log_anywhere_) / params::beyond_chance_log_odds, 0.0, 1.0);
    // What the alternative gains on other labels it could also gain as a second part, for the cost
    // of a breakpoint.
    const double contested =
        std::min(other.chain.score, own.chain.score - core_gain(own) + core_gain(other) +
                                        params::breakpoint_cost - log_anywhere_);
    const double score = contested + (copy_share * unreliable_lead(own, other));
    const double prior = log_prior(other.chain);
    part.log_alternative_odds = log_sum(part.log_alternative_odds, contested + prior);
    log_wrong = log_sum(log_wrong, score + prior);
    log_wrong_alone = log_sum(log_wrong_alone, score + log_anywhere_);
    best_alternative = std::max(best_alternative, score + log_anywhere_);
  }
  // In a repeat, each place that was not scored may be as good as the best alternative.
  if (unscored > 0 && best_alternative > params::beyond_chance_log_odds) {
    log_wrong = log_sum(log_wrong, best_alternative + std::log(unscored));
    log_wrong_alone = log_sum(log_wrong_alone, best_alternative + std::log(unscored));
  }
  part.confidence = confidence_of(part.log_odds, log_wrong);
  if (const PlacedChain* neighbour = neighbour_near(own.chain)) {
    part.is_near_other = true;
    // If this place is likely only because it is near the other part, it shares that part's
    // uncertainty.
    const double alone = confidence_of(own.chain.score + log_anywhere_, log_wrong_alone);
    part.confidence = std::min(part.confidence, std::max(neighbour->confidence, alone));
  }
  return part;
}

}  // namespace rescaf
