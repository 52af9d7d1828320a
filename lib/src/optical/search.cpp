#include "optical/search.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>
#include <utility>

#include "optical/likelihood.hpp"
#include "support/log_sum.hpp"

namespace rescaf {
namespace {

// A long map is seeded a tile at a time, and the chains then run on from there.
constexpr std::uint32_t tile_labels = 56;
constexpr Effort quick{6, false, -2, 8};
constexpr Effort usual{40, false, -5, 40};
constexpr Effort thorough{120, true, -7, 200};
constexpr double sure_log_odds = 16;
// Up to this size, an unsure molecule is also chained against all of the reference.
constexpr std::size_t small_reference = 3000;
// The rest of a molecule is likely to lie this near to a part, as after an indel or an inversion.
constexpr double neighbourhood = 400'000;
constexpr double least_overlooked = 0.005;

}  // namespace

void Search::add_diagonals(std::uint32_t contig, double from, double to, LabelRange tile) {
  const Marks& marks = reference_->marks;
  const Marks::Contig& own = marks.contigs()[contig];
  const std::uint32_t first = marks.first_from(own, from);
  const std::uint32_t end = marks.first_from(own, to);
  for (int strand = 0; strand < 2 && first < end; ++strand) {
    const LabelRange range = query_.on(strand, tile);
    const std::uint32_t middle = range.first + (range.size() / 2);
    constexpr std::uint32_t stride = band_width / 3;
    for (std::uint32_t mark = first; mark < end; mark += stride) {
      candidates_.push_back({strand, {middle, mark}});
    }
    // These hang over the ends by more than half.
    for (std::uint32_t label = middle + stride; label < range.end && first == own.first_mark;
         label += stride) {
      candidates_.push_back({strand, {label, first}});
    }
    for (std::uint32_t label = range.first; label <= middle && end == own.end_mark;
         label += stride) {
      candidates_.push_back({strand, {label, end - 1}});
    }
  }
}

void Search::add_neighbourhoods(LabelRange tile, const Open& open) {
  for (const std::size_t neighbour : open.neighbours) {
    const Chain& chain = parts_[neighbour].chain;
    const bool is_after = query_.on(chain.strand, tile).first >= chain.labels().end;
    const double at =
        reference_->marks.at((is_after ? chain.links.back() : chain.links.front()).mark);
    add_diagonals(chain.contig, at - neighbourhood, at + neighbourhood, tile);
  }
}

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

bool Search::are_one_place(const Chain& first, const Chain& second) const {
  if (first.strand != second.strand || first.contig != second.contig) {
    return false;
  }
  const Marks& marks = reference_->marks;
  const Marks::Contig& contig = marks.contigs()[first.contig];
  auto other = second.links.begin();
  return std::ranges::any_of(first.links, [&](const Link& link) {
    other = std::ranges::lower_bound(other, second.links.end(), link.label, {}, &Link::label);
    if (other == second.links.end() || other->label != link.label) {
      return false;
    }
    const double apart = marks.at(link.mark) - marks.at(other->mark);
    return std::abs(contig.is_circle()
                        ? std::remainder(apart, static_cast<double>(contig.map.length))
                        : apart) < 2 * rates_->usual.model.resolution;
  });
}

/// Extends and refines a chain. Where that leaves doubt, a lenient chainer may find a better one.
void Search::polish(Chain& chain, LabelRange range, bool tries_again) {
  const Marks& marks = reference_->marks;
  const Strand& strand = query_.strand(chain.strand);
  // A chain that stops early may have left its band.
  if (chain.labels().size() + 1 < range.size()) {
    chain = chainer_.extend(std::move(chain), range);
  }
  const auto refined_of = [&](const Chain& own) {
    // A contig's end that hardly fits is better known as such.
    return measured_ == Measured::query ? refine(own, strand, range, marks, *rates_)
                                        : refine(own, strand, range, marks, *rates_, 1);
  };
  Refined refined = refined_of(chain);
  const bool is_short_of_range = chain.links.size() * 10 < range.size() * std::size_t{8};
  if (tries_again && range.size() <= 4 * tile_labels &&
      (is_short_of_range ||
       refined.score < std::log(static_cast<double>(marks.count())) + sure_log_odds)) {
    if (!std::exchange(has_lenient_chainer_, true)) {
      lenient_chainer_.prepare(query_, marks, rates_->poor);
    }
    lenient_chainer_.fill(chain.strand, range, chain.contig, chain.links);
    if (Chain other = lenient_chainer_.trace();
        other.links != chain.links && are_one_place(chain, other)) {
      if (const Refined again = refined_of(other); again.score > refined.score) {
        chain = std::move(other);
        refined = again;
      }
    }
  }
  chain.score = refined.score;
  chain.stretch = refined.stretch;
  chain.doubts = std::move(refined.doubts);
  chain.links.resize(refined.end_link);
  chain.links.erase(chain.links.begin(),
                    chain.links.begin() + static_cast<std::ptrdiff_t>(refined.first_link));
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

/// The candidates' chains that come near the best, refined, at distinct places.
std::vector<Chain> Search::best_chains(LabelRange tile, const Open& open) {
  constexpr double near_best = 12;
  const bool is_whole = tile.size() == open.range.size();
  const std::size_t most_chains = is_whole ? 24 : 8;
  const Marks& marks = reference_->marks;
  // Below this, a chain cannot matter.
  const double floor = std::min(std::log(static_cast<double>(marks.count())) - 7,
                                open.neighbours.empty() ? 99.0 : 0.0);
  // Beyond the tile, a chain that is well behind may yet win.
  const auto least = [&](double best) {
    return std::max(floor,
                    (is_whole && measured_ == Measured::query ? best : 0.6 * best) - near_best);
  };
  std::vector<Chain> chains;
  double best = impossible;
  int held_chains = 0;
  for (const Candidate& candidate : candidates_) {
    const double score = chainer_.fill(candidate.strand, query_.on(candidate.strand, tile),
                                       marks.contig_of(candidate.link.mark), {&candidate.link, 1});
    if (score >= least(best)) {
      best = std::max(best, score);
      chains.push_back(chainer_.trace());
      // A band gives only its best chain, which in a tandem repeat hides the equal ones beside it.
      if (candidate.votes > 0.7F * candidates_.front().votes && candidate.votes > 0 &&
          held_chains < 4 &&
          !are_one_place(chains.back(),
                         {candidate.strand, chains.back().contig, {candidate.link}})) {
        ++held_chains;
        chains.push_back(
            chainer_.extend({candidate.strand, chains.back().contig, {candidate.link}, score},
                            query_.on(candidate.strand, tile)));
      }
    }
  }
  std::ranges::stable_sort(chains, std::greater{}, &Chain::score);
  std::vector<Chain> kept;
  for (Chain& chain : chains) {
    if (kept.size() == most_chains || chain.score < least(best)) {
      break;
    }
    const auto is_same = [&](const Chain& other) { return are_one_place(chain, other); };
    if (chain.links.size() >= min_labels && std::ranges::none_of(kept, is_same)) {
      polish(chain, query_.on(chain.strand, open.range), kept.size() < 3);
      kept.push_back(std::move(chain));
    }
  }
  return kept;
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

std::optional<Part> Search::search_tile(LabelRange tile, const Open& open) {
  const Marks& marks = reference_->marks;
  const auto is_sure = [&](const std::optional<Part>& part) {
    return part && part->log_odds > sure_log_odds &&
           4 * query_.on(part->chain.strand, part->chain.labels()).shared_with(tile) >=
               3 * tile.size();
  };
  std::optional<Part> part;
  for (const Effort& effort : {quick, usual, thorough}) {
    if (seeding_ == Seeding::none || is_sure(part)) {
      break;
    }
    // On few labels, the usual effort would cost nearly as much as the thorough one that follows.
    if (effort.seeds == usual.seeds && tile.size() < 14) {
      continue;
    }
    // The few seeds that find one measured copy of a repeat may all miss the other.
    if (effort.seeds < thorough.seeds && measured_ == Measured::reference) {
      continue;
    }
    const auto found = seeder_.find(query_, tile, marks, reference_->index, rates_->usual, effort);
    candidates_.assign(found.begin(), found.end());
    if (part) {
      candidates_.push_back({part->chain.strand, part->chain.links[part->chain.links.size() / 2]});
    }
    add_neighbourhoods(tile, open);
    part = judge(tile, open);
  }
  if (seeding_ == Seeding::none ||
      (marks.count() <= small_reference && (!part || part->log_odds <= sure_log_odds))) {
    candidates_.resize(seeding_ == Seeding::none ? 0 : candidates_.size());
    for (std::uint32_t id = 0; id < marks.contigs().size(); ++id) {
      const Marks::Contig& contig = marks.contigs()[id];
      add_diagonals(id, contig.origin,
                    (contig.is_circle() ? contig.origin + static_cast<double>(contig.map.length)
                                        : contig.end_base) +
                        1,
                    tile);
    }
    part = judge(tile, open);
  }
  return part;
}

void Search::accept(Part part, LabelRange tile, const Open& open) {
  const LabelRange own = query_.on(part.chain.strand, part.chain.labels());
  // Labels far before the tile have been tried already.
  const std::uint32_t retry_from =
      std::min(own.first, std::max(open.range.first + tile_labels, tile.first) - tile_labels);
  Open after{{own.end, open.range.end}, {parts_.size()}};
  Open before{{retry_from, own.first}, {parts_.size()}};
  for (const std::size_t neighbour : open.neighbours) {
    const Chain& other = parts_[neighbour].chain;
    (query_.on(other.strand, other.labels()).first < own.first ? before : after)
        .neighbours.push_back(neighbour);
  }
  pending_.insert(pending_.end(), {after, before});
  parts_.push_back(std::move(part));
}

void Search::search_range(const Open& open) {
  const auto [first, end] = open.range;
  for (LabelRange tile{first, first}; tile.end < end && tile.first + min_labels <= end;
       tile.first += tile_labels / 2) {
    tile.end = std::min(end, tile.first + tile_labels);
    std::optional<Part> part = search_tile(tile, open);
    if (!part) {
      continue;
    }
    const double log_found = log_sum(part->log_odds, part->log_rival_odds);
    log_evidence_ = parts_.empty() ? log_sum(log_evidence_, log_found) : log_evidence_;
    // A further part, or one of a map with many tiles, has had more chances.
    const double margin = part->is_near_other ? 2 : 5;
    if (log_found >= std::max(std::log(odds_of_elsewhere()), 0.0) +
                         (tile.size() == query_.size() ? 0 : margin)) {
      accept(std::move(*part), tile, open);
      return;
    }
  }
}

/// A chain threads a short inversion with chance pairs. If the other strand fits there, the part
/// becomes three, of which the first and the last keep its confidence.
void Search::split_at_inversions(std::size_t number) {
  constexpr std::uint32_t margin = 5;
  constexpr double least_log_odds = 4;
  const std::vector<LabelRange> doubts = parts_[number].chain.doubts;
  for (const LabelRange doubt : std::views::reverse(doubts)) {
    Chain& chain = parts_[number].chain;
    const LabelRange own = chain.labels();
    if (doubt.first <= own.first || doubt.end >= own.end || doubt.size() > tile_labels) {
      continue;
    }
    const LabelRange inner{std::max(doubt.first, own.first + 2 + margin) - margin,
                           std::min(doubt.end + margin, own.end - 2)};
    const auto link_from = [&](std::uint32_t label) {
      return std::ranges::lower_bound(chain.links, label, {}, &Link::label);
    };
    const LabelRange tile = query_.on(chain.strand, inner);
    candidates_.clear();
    add_diagonals(chain.contig, reference_->marks.at(link_from(inner.first)[-1].mark),
                  reference_->marks.at(link_from(inner.end)->mark), tile);
    std::erase_if(candidates_,
                  [&](const Candidate& candidate) { return candidate.strand == chain.strand; });
    std::optional<Part> inverted = judge(tile, {tile, {number}});
    if (inverted && inverted->log_odds > least_log_odds) {
      const LabelRange taken = query_.on(1, inverted->chain.labels());
      Part after = parts_[number];
      after.chain.links.assign(link_from(taken.end), chain.links.end());
      chain.links.erase(link_from(taken.first), chain.links.end());
      parts_.push_back(std::move(*inverted));
      parts_.push_back(std::move(after));
    }
  }
}

/// Lets a part run on over the labels of others, unless that swallows one.
void Search::widen(Chain& chain) {
  Chain wider = chain;
  polish(wider, {0, query_.size()}, false);
  const LabelRange reach = query_.on(wider.strand, wider.labels());
  const auto is_swallowed = [&](const Part& part) {
    const LabelRange own = query_.on(part.chain.strand, part.chain.labels());
    return reach.shared_with(own) + min_labels > own.size();
  };
  if (wider.labels().shared_with(chain.labels()) == chain.labels().size() &&
      std::ranges::count_if(parts_, is_swallowed) == 1) {
    chain = std::move(wider);
  }
}

std::vector<Part> Search::run(const Molecule& molecule, const IndexedReference& reference,
                              const RunRates& rates, Seeding seeding) {
  reference_ = &reference;
  rates_ = &rates;
  seeding_ = seeding;
  query_.assign(molecule, rates.usual.model, reference.marks.spacing());
  chainer_.prepare(query_, reference.marks, rates.usual);
  has_lenient_chainer_ = false;
  overlooked_ = chance_to_overlook();
  parts_.clear();
  log_evidence_ = std::log(overlooked_);
  pending_.assign(reference.marks.count() > 0 ? 1 : 0, {{0, query_.size()}, {}});
  while (!pending_.empty()) {
    const Open open = std::move(pending_.back());
    pending_.pop_back();
    search_range(open);
  }
  for (std::size_t number = 0, count = parts_.size(); number < count; ++number) {
    split_at_inversions(number);
  }
  for (std::size_t number = 0; measured_ == Measured::reference && number < parts_.size();
       ++number) {
    widen(parts_[number].chain);
  }
  std::ranges::stable_sort(parts_, std::greater{}, &Part::confidence);
  return std::move(parts_);
}

}  // namespace rescaf
