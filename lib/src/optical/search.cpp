#include "optical/search.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "support/log_sum.hpp"

namespace rescaf {
namespace {

constexpr Effort quick{6, false, -2, 8};
constexpr Effort usual{40, false, -5, 40};
constexpr Effort thorough{120, true, -7, 200};
// Up to this size, an unsure molecule is also chained against all of the reference.
constexpr std::size_t small_reference = 3000;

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
