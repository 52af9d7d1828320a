#include "optical/chainer.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace rescaf {
namespace {

Step step_between(const Strand& strand, std::size_t from, std::size_t to, const Rates& rates,
                  double indel) {
  const double length = strand.at[to] - strand.at[from];
  const auto skipped = static_cast<int>(to - from - 1);
  const double labels = strand.surprise(from, to) + rates.log_seen + (skipped * rates.log_false) +
                        rates.log_bare(length, 2 * (skipped + 1));
  const ErrorCurves error(rates.interval_variance(length),
                          rates.model.outlier_rate + tuned::chain_outlier_extra);
  return {static_cast<float>(length),
          static_cast<float>(labels + error.core),
          static_cast<float>(error.core_curve),
          static_cast<float>(labels + error.tail),
          static_cast<float>(error.tail_curve),
          static_cast<float>(indel - (skipped * tuned::chain_inserted_label))};
}

/// Labels outside a chain are false, or else clipped. A doubtful end is better kept, for weighing.
float outside_score(const Strand& strand, std::uint32_t from, std::uint32_t to, double log_clip,
                    const Rates& rates) {
  const double all_false = strand.surprise(from, to) + ((to - from) * rates.log_false);
  return static_cast<float>(std::clamp(all_false, log_clip - tuned::chain_end_benefit, 0.0));
}

}  // namespace

void Chainer::prepare(const Query& query, const Marks& marks, const Rates& rates) {
  query_ = &query;
  marks_ = &marks;
  rates_ = &rates;
  const std::size_t count = query.size();
  for (auto& steps : steps_) {
    steps.resize(count * labels_back);
  }
  // A band has one price for any indel: that of one half as long as a step can reach.
  const double indel = std::log(rates.indel_density(marks.spacing() * marks_back / 2) /
                                query.strand(0).label_density);
  for (std::size_t to = 1; to < count; ++to) {
    for (std::size_t back = 1; back <= std::min(to, labels_back); ++back) {
      const Step step = step_between(query.strand(0), to - back, to, rates, indel);
      steps_[0][(to * labels_back) + back - 1] = step;
      steps_[1][((count - 1 - to + back) * labels_back) + back - 1] = step;
    }
  }
}

float Chainer::start_score(std::uint32_t label) const {
  return outside_score(query_->strand(strand_), range_.first, label, log_clip_, *rates_);
}

float Chainer::end_score(std::uint32_t label) const {
  return outside_score(query_->strand(strand_), label, range_.end - 1, log_clip_, *rates_);
}

// Each row is centred where the latest link of the guide expects its label.
void Chainer::lay_out_band(std::span<const Link> guide) {
  const Strand& strand = query_->strand(strand_);
  const Marks::Contig& contig = marks_->contigs()[contig_];
  const double shrink = 1 / stretch_;
  const auto expected = [&](std::uint32_t label) {
    while (guide.size() > 1 && guide[1].label <= label) {
      guide = guide.subspan(1);
    }
    return marks_->at(guide[0].mark) + (shrink * (strand.at[label] - strand.at[guide[0].label]));
  };
  const double origin = expected(range_.first);
  std::uint32_t centre = guide[0].mark;
  while (centre > contig.first_mark && marks_->at(centre - 1) >= origin) {
    --centre;
  }
  first_mark_ = std::int64_t{centre} - static_cast<std::int64_t>((band_width / 2) + marks_back);
  const std::uint32_t first_centre = centre;
  rows_.resize(std::max<std::size_t>(rows_.size(), range_.size()));
  for (std::uint32_t label = range_.first; label < range_.end; ++label) {
    for (const double at = expected(label); centre < contig.end_mark && marks_->at(centre) < at;) {
      ++centre;
    }
    BandRow& row = rows_[label - range_.first];
    row.first_column = marks_back + centre - first_centre;
    row.steps = &step(strand_, label, 1);
    row.start = start_score(label);
  }
  const std::size_t columns = rows_[range_.size() - 1].first_column + band_width;
  for (auto* column : {&at_, &missed_so_far_, &gate_}) {
    column->resize(std::max(column->size(), columns));
  }
  float missed = 0;
  for (std::size_t column = 0; column < columns; ++column) {
    const std::int64_t wanted = first_mark_ + static_cast<std::int64_t>(column);
    const auto mark = static_cast<std::size_t>(
        std::clamp<std::int64_t>(wanted, contig.first_mark, contig.end_mark - 1));
    at_[column] = static_cast<float>(stretch_ * (marks_->at(mark) - origin));
    missed += rates_->log_missed[marks_->kind(mark)];
    missed_so_far_[column] = missed;
    gate_[column] = std::cmp_equal(mark, wanted) ? 0 : impossible;
  }
}

std::size_t Chainer::lane_of(Link link) const {
  const auto first = static_cast<std::int64_t>(rows_[link.label - range_.first].first_column);
  return static_cast<std::size_t>(
      std::clamp<std::int64_t>(link.mark - first_mark_ - first, 0, band_width - 1));
}

void Chainer::run(int strand, LabelRange range, std::uint32_t contig, std::span<const Link> guide,
                  Held held) {
  strand_ = strand;
  range_ = range;
  contig_ = contig;
  log_clip_ = std::log(rates_->clip_chance(range.size(), query_->size()));
  lay_out_band(guide);
  const auto rows = std::span(rows_).first(range.size());
  std::array<float, band_width> first_row_gate{};
  if (held == Held::first) {
    first_row_gate.fill(impossible);
    first_row_gate.at(lane_of(guide.front())) = 0;
    for (BandRow& row : rows.subspan(1)) {
      row.start = impossible;
    }
  }
  fill_band(rows, {at_.data(), missed_so_far_.data(), first_row_gate.data(), gate_.data()});
  last_lane_ = held == Held::last ? std::optional(lane_of(guide.back())) : std::nullopt;
  best_row_ = rows.size() - 1;
  best_score_ = impossible;
  for (std::uint32_t row = 0; row < rows.size() && held != Held::last; ++row) {
    if (const float score = rows[row].best + end_score(range.first + row); score > best_score_) {
      best_score_ = score;
      best_row_ = row;
    }
  }
}

float Chainer::fill(int strand, LabelRange range, std::uint32_t contig, std::span<const Link> guide,
                    double stretch) {
  stretch_ = stretch;
  run(strand, range, contig, guide, Held::none);
  return best_score_;
}

// The band keeps no pointers, so each step is found again.
Chain Chainer::trace() const {
  Chain chain{strand_, contig_, {}, best_score_, stretch_};
  std::size_t row = best_row_;
  const auto cells = std::span(rows_[row].score).subspan(BandRow::margin, band_width);
  std::size_t column =
      rows_[row].first_column + last_lane_.value_or(static_cast<std::size_t>(
                                    std::ranges::max_element(cells) - cells.begin()));
  for (bool goes_on = true; goes_on;) {
    chain.links.push_back(
        {range_.first + static_cast<std::uint32_t>(row),
         static_cast<std::uint32_t>(first_mark_ + static_cast<std::int64_t>(column))});
    float best = rows_[row].start;
    std::pair from(row, column);
    for (std::size_t back = 1; back <= std::min(row, labels_back); ++back) {
      const BandRow& above = rows_[row - back];
      const Step& own = rows_[row].steps[back - 1];
      const std::size_t end = std::min(column, above.first_column + band_width);
      for (std::size_t other = std::max(column - marks_back, above.first_column); other < end;
           ++other) {
        const std::size_t cell = BandRow::margin + other - above.first_column;
        const float score = std::max(
            own.fit(at_[column] - at_[other]) + above.unmissed[cell] + missed_so_far_[column - 1],
            above.score[cell] + own.indel);
        if (score > best) {
          best = score;
          from = {row - back, other};
        }
      }
    }
    goes_on = from.first != row;
    std::tie(row, column) = from;
  }
  std::ranges::reverse(chain.links);
  return chain;
}

bool Chainer::extend_once(Chain& chain, LabelRange range, bool to_the_right) {
  constexpr std::uint32_t new_labels = tuned::extension_labels;
  std::vector<Link>& links = chain.links;
  const LabelRange reached = chain.labels();
  if (to_the_right ? reached.end == range.end : reached.first == range.first) {
    return false;
  }
  const std::size_t held = std::min(tuned::extension_links, links.size());
  const auto guide = to_the_right ? std::span(links).last(held) : std::span(links).first(held);
  // Held at its inner end, a piece cannot slip by a period of a tandem repeat.
  run(chain.strand,
      to_the_right ? LabelRange{guide.front().label, std::min(range.end, reached.end + new_labels)}
                   : LabelRange{reached.first - std::min(new_labels, reached.first - range.first),
                                guide.back().label + 1},
      chain.contig, guide, to_the_right ? Held::first : Held::last);
  const Chain piece = trace();
  const LabelRange own = piece.labels();
  const auto joint = std::ranges::find_first_of(piece.links, guide);
  if (joint == piece.links.end() ||
      (to_the_right ? own.end <= reached.end : own.first >= reached.first)) {
    return false;
  }
  const auto old_joint = links.begin() + (&*std::ranges::find(guide, *joint) - links.data());
  if (to_the_right) {
    links.insert(links.erase(old_joint, links.end()), joint, piece.links.end());
  } else {
    links.insert(links.erase(links.begin(), old_joint), piece.links.begin(), joint);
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
