// The part of Search that weighs a place against its rivals and against chance.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "optical/search.hpp"
#include "support/log_sum.hpp"

namespace rescaf {
namespace {

constexpr double least_overlooked = 0.005;

}  // namespace

const Part* Search::neighbour_near(const Chain& chain, const Open& open) const {
  const Marks& marks = reference_->marks;
  for (const std::size_t neighbour : open.neighbours) {
    const Chain& other = parts_[neighbour].chain;
    const bool is_after = query_.on(other.strand, open.range).first >= other.labels().end;
    const double at = marks.at((is_after ? other.links.back() : other.links.front()).mark);
    if (other.contig == chain.contig && at > marks.at(chain.links.front().mark) - neighbourhood &&
        at < marks.at(chain.links.back().mark) + neighbourhood) {
      return &parts_[neighbour];
    }
  }
  return nullptr;
}

double Search::log_prior(const Chain& chain, const Open& open) const {
  const Marks& marks = reference_->marks;
  const double anywhere = 0.5 / static_cast<double>(marks.count());
  const Part* const neighbour = neighbour_near(chain, open);
  if (neighbour == nullptr) {
    return std::log(anywhere);
  }
  double prior = anywhere + (0.3 * marks.spacing() / (4 * neighbourhood));
  // After an indel the molecule goes on in the same direction, and most often soon.
  const bool is_after = chain.labels().first > neighbour->chain.labels().first;
  const Link from = (is_after ? neighbour->chain : chain).links.back();
  const Link to = (is_after ? chain : neighbour->chain).links.front();
  if (chain.strand == neighbour->chain.strand && to.mark > from.mark) {
    prior += 0.15 / (1 + to.mark - from.mark);
  }
  return std::log(prior);
}

/// The less a molecule would score at its true place, the likelier that place is not found.
double Search::chance_to_overlook() const {
  const ErrorModel& model = rates_->usual.model;
  // What a step loses on average to its error, and to a missed site or a false label.
  const double loss = 0.5 - (1.5 * model.miss_rate * std::log(model.miss_rate));
  double expected = 0;
  for (std::size_t label = 1; label < query_.size(); ++label) {
    expected += chainer_.step(0, label, 1).core - loss;
  }
  const double needed = std::log(static_cast<double>(reference_->marks.count() + 1)) - 2;
  return least_overlooked +
         (0.5 * std::erfc((expected - needed) / (1.6 * std::sqrt((2.0 * query_.size()) + 1))));
}

/// What a place's odds must beat besides its rivals: that the molecule is not from this reference,
/// or that its place was not found.
double Search::odds_of_elsewhere() const {
  const double share = std::min(rates_->usual.model.share, 0.998);
  const double foreign = (1 - share) / share;
  // A molecule whose true place scores too little to be found seldom has a false one that does.
  return parts_.empty() ? foreign + least_overlooked + (0.1 * overlooked_) : std::max(foreign, 1.0);
}

std::optional<Part> Search::judge(LabelRange tile, const Open& open) {
  std::vector<Chain> chains = best_chains(tile, open);
  if (chains.empty()) {
    return std::nullopt;
  }
  const auto log_odds = [&](const Chain& chain) { return chain.score + log_prior(chain, open); };
  std::ranges::stable_sort(chains, std::greater{}, log_odds);
  const Chain& best = chains.front();
  Part part{{}, log_odds(best), impossible};
  const LabelRange labels = query_.on(best.strand, best.labels());
  for (const Chain& other : std::span(chains).subspan(1)) {
    const LabelRange theirs = query_.on(other.strand, other.labels());
    if (2 * labels.shared_with(theirs) > std::min(labels.size(), theirs.size()) &&
        !are_one_place(best, other)) {
      part.log_rival_odds = log_sum(part.log_rival_odds, log_odds(other));
    }
  }
  const double elsewhere = odds_of_elsewhere();
  const double log_wrong = log_sum(part.log_rival_odds, std::log(elsewhere));
  part.confidence = (log_sum(log_wrong, part.log_odds) - log_wrong) / std::numbers::ln10;
  if (const Part* neighbour = neighbour_near(best, open)) {
    part.is_near_other = true;
    // The neighbour's doubt counts as far as this place leans on it.
    const double alone =
        (best.score - std::log(2 * static_cast<double>(reference_->marks.count()) * elsewhere)) /
        std::numbers::ln10;
    part.confidence = std::min(part.confidence, std::max(neighbour->confidence, alone));
  }
  part.chain = std::move(chains.front());
  return part;
}

}  // namespace rescaf
