#include "maps/chain/chainer.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "maps/chain/parameters.hpp"

namespace rescaf {
namespace {

StepScore step_between(const QueryStrand& strand, std::size_t from, std::size_t to,
                       const ErrorRates& rates, const IntervalScore& of_unit_variance,
                       double indel) {
  const double length = strand.at[to] - strand.at[from];
  const auto skipped = static_cast<int>(to - from - 1);
  const double labels = strand.background_cost(from, to) + rates.log_seen +
                        (skipped * rates.log_false) +
                        rates.log_no_false_label(length, 2 * (skipped + 1));
  const IntervalScore error = of_unit_variance.widened(rates.interval_variance(length));
  return {static_cast<float>(length),
          static_cast<float>(labels + error.core),
          static_cast<float>(error.core_curve),
          static_cast<float>(labels + error.tail),
          static_cast<float>(error.tail_curve),
          static_cast<float>(indel - (skipped * params::chain_inserted_label_cost))};
}

/// Labels outside a chain are either false or clipped. Clipping is made a little dearer than it is,
/// so that doubtful end pairs stay for the likelihood to judge.
float outside_score(const QueryStrand& strand, std::uint32_t from, std::uint32_t to,
                    double log_clip, const ErrorRates& rates) {
  const double all_false = strand.background_cost(from, to) + ((to - from) * rates.log_false);
  return static_cast<float>(
      std::min(std::max(all_false, log_clip - params::chain_end_benefit), 0.0));
}

/// Searches from `site` on. It counts several sites at a time, because a branch on each is seldom
/// predicted.
std::uint32_t first_at_or_after(double at, std::span<const double> sites, std::uint32_t site) {
  constexpr std::uint32_t together = 4;
  while (site + together <= sites.size()) {
    std::uint32_t passed = 0;
    for (std::uint32_t i = 0; i < together; ++i) {
      passed += sites[site + i] < at ? 1U : 0U;
    }
    site += passed;
    if (passed < together) {
      return site;
    }
  }
  while (site < sites.size() && sites[site] < at) {
    ++site;
  }
  return site;
}

}  // namespace

void Chainer::prepare(const Query& query, const ResolvedSites& resolved_sites,
                      const ErrorRates& rates) {
  query_ = &query;
  resolved_sites_ = &resolved_sites;
  rates_ = &rates;
  const std::size_t count = query.size();
  for (EndScores& ends : ends_) {
    ends.range = {};
  }
  for (auto& steps : steps_) {
    steps.resize(count * labels_back);
  }
  // The band has one score for any indel: that of an indel half as long as a step can reach.
  const double indel = std::log(rates.indel_density(resolved_sites.spacing() * sites_back / 2) /
                                query.strand(0).label_density);
  const IntervalScore of_unit_variance(1, rates.model.outlier_rate + params::chain_outlier_extra);
  for (std::size_t to = 1; to < count; ++to) {
    for (std::size_t back = 1; back <= std::min(to, labels_back); ++back) {
      const StepScore step =
          step_between(query.strand(0), to - back, to, rates, of_unit_variance, indel);
      steps_[0][(to * labels_back) + back - 1] = step;
      steps_[1][((count - 1 - to + back) * labels_back) + back - 1] = step;
    }
  }
}

// Most candidates of a molecule share their range, so these are kept for each strand.
void Chainer::score_ends() {
  EndScores& ends = ends_.at(static_cast<std::size_t>(strand_));
  if (ends.range.first == range_.first && ends.range.end == range_.end) {
    return;
  }
  const QueryStrand& strand = query_->strand(strand_);
  const double log_clip = std::log(rates_->clip_chance(range_.size(), query_->size()));
  ends.range = range_;
  ends.before.resize(range_.size());
  ends.after.resize(range_.size());
  for (std::uint32_t label = range_.first; label < range_.end; ++label) {
    ends.before[label - range_.first] =
        outside_score(strand, range_.first, label, log_clip, *rates_);
    ends.after[label - range_.first] =
        outside_score(strand, label, range_.end - 1, log_clip, *rates_);
  }
}

float Chainer::start_score(std::uint32_t label) const {
  return ends_[static_cast<std::size_t>(strand_)].before[label - range_.first];
}

float Chainer::end_score(std::uint32_t label) const {
  return ends_[static_cast<std::size_t>(strand_)].after[label - range_.first];
}

// Each row is centred where the guide's latest pair puts its label.
void Chainer::lay_out_band(std::span<const ChainPair> guide) {
  const QueryStrand& strand = query_->strand(strand_);
  const ResolvedSites::Contig& contig = resolved_sites_->contigs()[contig_];
  const double shrink = 1 / stretch_;
  const auto expected = [&](std::uint32_t label) {
    while (guide.size() > 1 && guide[1].label <= label) {
      guide = guide.subspan(1);
    }
    return resolved_sites_->at(guide[0].site) +
           (shrink * (strand.at[label] - strand.at[guide[0].label]));
  };
  const double origin = expected(range_.first);
  std::uint32_t centre = guide[0].site;
  while (centre > contig.first_site && resolved_sites_->at(centre - 1) >= origin) {
    --centre;
  }
  first_site_ = std::int64_t{centre} - static_cast<std::int64_t>((band_width / 2) + sites_back);
  const std::uint32_t first_centre = centre;
  const std::span sites = resolved_sites_->positions().first(contig.end_site);
  rows_.resize(std::max<std::size_t>(rows_.size(), range_.size()));
  for (std::uint32_t label = range_.first; label < range_.end; ++label) {
    centre = first_at_or_after(expected(label), sites, centre);
    BandRow& row = rows_[label - range_.first];
    row.first_column = sites_back + centre - first_centre;
    row.steps = &step(strand_, label, 1);
    row.start = start_score(label);
  }
  const std::size_t columns = rows_[range_.size() - 1].first_column + band_width;
  for (auto* column : {&at_, &missed_so_far_, &gate_}) {
    column->resize(std::max(column->size(), columns));
  }
  float missed = 0;
  for (std::size_t column = 0; column < columns; ++column) {
    const std::int64_t wanted = first_site_ + static_cast<std::int64_t>(column);
    const auto site = static_cast<std::size_t>(
        std::clamp<std::int64_t>(wanted, contig.first_site, contig.end_site - 1));
    at_[column] = static_cast<float>(stretch_ * (resolved_sites_->at(site) - origin));
    missed += rates_->log_missed[resolved_sites_->kind(site)];
    missed_so_far_[column] = missed;
    gate_[column] = std::cmp_equal(site, wanted) ? 0 : impossible;
  }
}

std::size_t Chainer::lane_of(ChainPair pair) const {
  const auto first = static_cast<std::int64_t>(rows_[pair.label - range_.first].first_column);
  return static_cast<std::size_t>(
      std::clamp<std::int64_t>(pair.site - first_site_ - first, 0, band_width - 1));
}

void Chainer::run(int strand, LabelRange range, std::uint32_t contig,
                  std::span<const ChainPair> guide, FixedEnd fixed) {
  strand_ = strand;
  range_ = range;
  contig_ = contig;
  score_ends();
  lay_out_band(guide);
  const auto rows = std::span(rows_).first(range.size());
  std::array<float, band_width> first_row_gate{};
  if (fixed == FixedEnd::first) {
    first_row_gate.fill(impossible);
    first_row_gate.at(lane_of(guide.front())) = 0;
    for (BandRow& row : rows.subspan(1)) {
      row.start = impossible;
    }
  }
  fill_band(rows, {at_.data(), missed_so_far_.data(), first_row_gate.data(), gate_.data()});
  last_lane_ = fixed == FixedEnd::last ? std::optional(lane_of(guide.back())) : std::nullopt;
  best_row_ = rows.size() - 1;
  best_score_ = impossible;
  for (std::uint32_t row = 0; row < rows.size() && fixed != FixedEnd::last; ++row) {
    const float score = rows[row].best + end_score(range.first + row);
    best_row_ = score > best_score_ ? row : best_row_;
    best_score_ = std::max(best_score_, score);
  }
}

float Chainer::fill(int strand, LabelRange range, std::uint32_t contig,
                    std::span<const ChainPair> guide, double stretch) {
  stretch_ = stretch;
  run(strand, range, contig, guide, FixedEnd::none);
  return best_score_;
}

// The band keeps no back pointers, so this computes the steps again, until one gives the cell's
// score.
std::pair<std::size_t, std::size_t> Chainer::predecessor(std::size_t row,
                                                         std::size_t column) const {
  const BandRow& own = rows_[row];
  const float wanted = own.score[BandRow::margin + column - own.first_column];
  float best = own.start;
  std::pair from(row, column);
  for (std::size_t back = 1; back <= std::min(row, labels_back) && best < wanted; ++back) {
    const BandRow& above = rows_[row - back];
    const StepScore& step = own.steps[back - 1];
    const std::size_t first = std::max(column - sites_back, above.first_column);
    for (std::size_t other = std::min(column, above.first_column + band_width);
         best < wanted && other-- > first;) {
      const std::size_t cell = BandRow::margin + other - above.first_column;
      const float fitted = column - other <= fitted_sites_back.at(back - 1)
                               ? step.fit(at_[column] - at_[other], above.unmissed[cell]) +
                                     missed_so_far_[column - 1]
                               : impossible;
      const float score = std::max(fitted, above.score[cell] + step.indel);
      if (score > best) {
        best = score;
        from = {row - back, other};
      }
    }
  }
  return from;
}

Chain Chainer::trace() const {
  Chain chain{strand_, contig_, {}, best_score_, stretch_};
  std::size_t row = best_row_;
  chain.pairs.reserve(row + 1);
  const auto cells = std::span(rows_[row].score).subspan(BandRow::margin, band_width);
  std::size_t column =
      rows_[row].first_column + last_lane_.value_or(static_cast<std::size_t>(
                                    std::ranges::max_element(cells) - cells.begin()));
  for (bool goes_on = true; goes_on;) {
    chain.pairs.push_back(
        {range_.first + static_cast<std::uint32_t>(row),
         static_cast<std::uint32_t>(first_site_ + static_cast<std::int64_t>(column))});
    const auto from = predecessor(row, column);
    goes_on = from.first != row;
    std::tie(row, column) = from;
  }
  std::ranges::reverse(chain.pairs);
  return chain;
}

bool Chainer::extend_once(Chain& chain, LabelRange range, bool to_the_right) {
  constexpr std::uint32_t new_labels = params::extension_labels;
  std::vector<ChainPair>& pairs = chain.pairs;
  const LabelRange reached = chain.labels();
  if (to_the_right ? reached.end == range.end : reached.first == range.first) {
    return false;
  }
  const std::size_t fixed = std::min(params::extension_pairs, pairs.size());
  const auto guide = to_the_right ? std::span(pairs).last(fixed) : std::span(pairs).first(fixed);
  // The inner end is fixed, or the extension could slip by one unit of a tandem repeat.
  run(chain.strand,
      to_the_right ? LabelRange{guide.front().label, std::min(range.end, reached.end + new_labels)}
                   : LabelRange{reached.first - std::min(new_labels, reached.first - range.first),
                                guide.back().label + 1},
      chain.contig, guide, to_the_right ? FixedEnd::first : FixedEnd::last);
  const Chain piece = trace();
  const LabelRange own = piece.labels();
  const auto joint = std::ranges::find_first_of(piece.pairs, guide);
  if (joint == piece.pairs.end() ||
      (to_the_right ? own.end <= reached.end : own.first >= reached.first)) {
    return false;
  }
  const auto old_joint = pairs.begin() + (&*std::ranges::find(guide, *joint) - pairs.data());
  if (to_the_right) {
    pairs.insert(pairs.erase(old_joint, pairs.end()), joint, piece.pairs.end());
  } else {
    pairs.insert(pairs.erase(pairs.begin(), old_joint), piece.pairs.begin(), joint);
  }
  return true;
}

Chain Chainer::extend(Chain chain, LabelRange range) {
  stretch_ = chain.stretch;
  for (const bool to_the_right : {true, false}) {
    while (extend_once(chain, range, to_the_right)) {
    }
  }
  return chain;
}

}  // namespace rescaf
