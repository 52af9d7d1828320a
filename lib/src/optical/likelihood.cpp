#include "optical/likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "support/log_sum.hpp"

namespace rescaf {
namespace {
constexpr double wide_variance = 9;

double normal_density(double error, double variance) {
  return std::exp(-0.5 * error * error / variance) / std::sqrt(2 * std::numbers::pi * variance);
}

/// One way in which the sites around a mark give its label.
struct Reading {
  double chance;
  double offset;  ///< Of the label from the mark.
};

/// A Kalman filter over where on the molecule the latest mark lies, and the molecule's stretch.
struct Track {
  double at = 0;
  double stretch = 1;
  double at_variance = 0;
  double covariance = 0;
  double stretch_variance = 0;

  void advance(double length, double drift_variance) {
    at += stretch * length;
    at_variance +=
        (2 * length * covariance) + (length * length * stretch_variance) + drift_variance;
    covariance += length * stretch_variance;
  }

  void observe(double seen, double variance) {
    const double total = at_variance + variance;
    stretch += covariance / total * (seen - at);
    stretch_variance -= covariance * covariance / total;
    at += at_variance / total * (seen - at);
    covariance *= variance / total;
    at_variance *= variance / total;
  }

  void restart(double seen, double variance) {
    at = seen;
    at_variance = variance;
    covariance = 0;
  }
};

class Scorer {
 public:
  Scorer(const Chain& chain, const Strand& strand, const Marks& marks, const Rates& rates)
      : strand_(&strand),
        marks_(&marks),
        rates_(&rates),
        contig_(&marks.contigs()[chain.contig]),
        label_variance_(rates.model.label_error * rates.model.label_error) {
    track_.stretch_variance = wide_stretch_variance();
  }

  /// The score up to and with each link.
  std::vector<double> score_links(std::span<const Link> links) {
    std::vector<double> so_far;
    so_far.reserve(links.size());
    double score = 0;
    for (std::size_t i = 0; i < links.size(); ++i) {
      const std::uint32_t mark = links[i].mark;
      // An unpaired mark next to a paired one may be part of its label.
      const std::uint32_t free_from = i == 0 ? contig_->first_mark : taken_end_;
      const std::uint32_t free_end = i + 1 < links.size() ? links[i + 1].mark : contig_->end_mark;
      const std::uint32_t taken = mark - (mark > free_from && are_close(mark - 1) ? 1 : 0);
      taken_end_ = mark + 1 + (mark + 1 < free_end && are_close(mark) ? 1 : 0);
      list_readings(taken, taken_end_, marks_->at(mark));
      if (i == 0) {
        taken_first_ = taken;
        score += begin(links[0]);
      } else {
        score += follow(links[i - 1], links[i], log_missed(free_from, taken));
      }
      so_far.push_back(score);
    }
    return so_far;
  }

  /// The part of the molecule before its first link or after its last.
  [[nodiscard]] double score_end(Link link, LabelRange range, bool is_right) const {
    const Strand& strand = *strand_;
    const std::uint32_t bound = is_right ? range.end : range.first;
    const double clip = rates_->log_clip(range.size(), strand.size());
    const bool is_tip = bound == 0 || bound == strand.size();
    const std::uint32_t outermost = is_right ? range.end - 1 : range.first;
    const double tip = is_right ? strand.length : 0;
    const double here = marks_->at(link.mark);
    // What hangs over the end of the contig says nothing.
    const double reach =
        std::min(std::abs((is_tip ? tip : strand.at[outermost]) - strand.at[link.label]),
                 is_right ? contig_->end_base - here : here - contig_->first_base);
    const double margin = 2 * std::sqrt(rates_->interval_variance(reach));
    double whole = 0;
    double last_label = 0;
    for (std::uint32_t label = link.label; label != outermost && whole > clip - 10;) {
      const std::uint32_t next = is_right ? label + 1 : label - 1;
      const double distance = std::abs(strand.at[next] - strand.at[link.label]);
      if (distance > reach + 1) {
        break;
      }
      whole += rates_->log_false + strand.surprise(std::min(label, next), std::max(label, next));
      last_label = distance;
      label = next;
    }
    whole += std::min(strand.label_density * (reach - last_label), 3.0) -
             (rates_->false_density * reach);
    for (std::int64_t mark = is_right ? std::int64_t{taken_end_} : std::int64_t{taken_first_} - 1;
         mark >= contig_->first_mark && mark < contig_->end_mark && whole > clip - 10;
         mark += is_right ? 1 : -1) {
      const auto index = static_cast<std::size_t>(mark);
      const double inside =
          std::min(0.5 + ((reach - std::abs(marks_->at(index) - here)) / (2 * margin)), 1.0);
      if (inside <= 0) {
        break;
      }
      whole += std::log(1 - inside + (inside * std::exp(rates_->log_missed[marks_->kind(index)])));
    }
    return log_sum(whole + std::log1p(-rates_->model.clip_rate), clip);
  }

  /// Most molecules are stretched much alike, and a few far more or less. The filter has assumed
  /// the latter; this is what the mixture of both changes.
  [[nodiscard]] double score_stretch() const {
    constexpr double wide_stretch_share = 0.1;
    const double usual = rates_->model.stretch_sd * rates_->model.stretch_sd;
    const double extra_precision = (1 / usual) - (1 / wide_stretch_variance());
    const double spread = 1 + (extra_precision * track_.stretch_variance);
    const double log_ratio = (0.5 * std::log(wide_stretch_variance() / (usual * spread))) -
                             (0.5 * extra_precision * std::pow(track_.stretch - 1, 2) / spread);
    return log_sum(std::log(1 - wide_stretch_share) + log_ratio, std::log(wide_stretch_share));
  }

  [[nodiscard]] double stretch() const { return track_.stretch; }

 private:
  [[nodiscard]] double wide_stretch_variance() const {
    return std::pow(rates_->model.stretch_sd + 0.015, 2);
  }

  [[nodiscard]] bool are_close(std::uint32_t mark) const {
    const std::uint32_t site = marks_->first_site(mark + 1);
    return marks_->sites()[site] - marks_->sites()[site - 1] < 1.5 * rates_->model.resolution;
  }

  [[nodiscard]] double log_missed(std::uint32_t first, std::uint32_t end) const {
    double sum = 0;
    for (std::uint32_t mark = first; mark < end; ++mark) {
      sum += rates_->log_missed[marks_->kind(mark)];
    }
    return sum;
  }

  /// Any run of the sites may have been seen as one, with the others missed.
  void list_readings(std::uint32_t first_mark, std::uint32_t end_mark, double mark_at) {
    const auto sites =
        marks_->sites().first(marks_->first_site(end_mark)).subspan(marks_->first_site(first_mark));
    const double missed = rates_->model.miss_rate;
    reading_count_ = 0;
    extra_variance_ = 0;
    if (sites.size() > most_sites) {
      readings_[reading_count_++] = {end_mark - first_mark > 1 ? 0.3 : 0.8, 0};
      extra_variance_ = std::pow((sites.back() - sites.front()) / 8, 2);
      return;
    }
    for (std::size_t first = 0; first < sites.size(); ++first) {
      double chance = (1 - missed) * std::pow(missed, sites.size() - 1);
      double sum = 0;
      for (std::size_t last = first; last < sites.size(); ++last) {
        if (last > first) {
          chance *= blend_chance(sites[last] - sites[last - 1], rates_->model.resolution) *
                    (1 - missed) / missed;
        }
        sum += sites[last] - mark_at;
        readings_.at(reading_count_++) = {chance, sum / static_cast<double>(last - first + 1)};
      }
    }
  }

  [[nodiscard]] std::span<const Reading> readings() const {
    return std::span(readings_).first(reading_count_);
  }

  double begin(Link link) {
    double chance = 0;
    double offset = 0;
    double square = 0;
    for (const Reading& reading : readings()) {
      chance += reading.chance;
      offset += reading.chance * reading.offset;
      square += reading.chance * reading.offset * reading.offset;
    }
    offset /= chance;
    track_.restart(strand_->at[link.label] - offset,
                   label_variance_ + extra_variance_ + (square / chance) - (offset * offset));
    return std::log(chance);
  }

  double follow(Link from, Link to, double log_skipped_marks) {
    const double length = marks_->at(to.mark) - marks_->at(from.mark);
    track_.advance(length, rates_->drift_variance(length));
    const double seen = strand_->at[to.label];
    const double variance = track_.at_variance + label_variance_ + extra_variance_;
    const double wide_share = rates_->model.outlier_rate;
    double density = 0;
    double best_density = -1;
    double offset = 0;
    bool is_wide = false;
    for (const Reading& reading : readings()) {
      const double error = seen - reading.offset - track_.at;
      const double core = (1 - wide_share) * normal_density(error, variance);
      const double wide = wide_share * normal_density(error, wide_variance * variance);
      const double own = reading.chance * (core + wide);
      density += own;
      if (own > best_density) {
        best_density = own;
        offset = reading.offset;
        is_wide = wide > core;
      }
    }
    const double measured = seen - strand_->at[from.label];
    const double surprise = strand_->surprise(from.label, to.label);
    const double log_skipped_labels =
        ((to.label - from.label - 1) * rates_->log_false) - (rates_->false_density * measured);
    const double regular =
        std::log(std::max(density, 1e-300)) + log_skipped_labels + log_skipped_marks + surprise;

    // Indels are as common in each power of ten. What an insertion holds is as on any molecule.
    const double size = seen - track_.at;
    const double log_indel = rates_->log_indel - std::log(8 * (std::abs(size) + 2000));
    const double inserted = std::clamp(size / measured, 0.0, 1.0);
    const double last_surprise = -std::log(strand_->label_density);
    const double indel = log_indel + (inserted * last_surprise) +
                         ((1 - inserted) * (log_skipped_labels + surprise)) +
                         (log_skipped_marks * std::min(measured / length, 1.0));
    if (indel > regular) {
      track_.restart(seen, label_variance_ + extra_variance_);
    } else {
      track_.at_variance += is_wide ? (wide_variance - 1) * variance / 2 : 0;
      track_.observe(seen - offset, label_variance_ + extra_variance_ +
                                        (is_wide ? (wide_variance - 1) * variance / 2 : 0));
    }
    return log_sum(regular + std::log1p(-rates_->model.indel_rate), indel);
  }

  static constexpr std::size_t most_sites = 4;

  const Strand* strand_;
  const Marks* marks_;
  const Rates* rates_;
  const Marks::Contig* contig_;
  double label_variance_;
  Track track_;
  std::uint32_t taken_first_ = 0;  ///< The marks that the first and the latest link account for.
  std::uint32_t taken_end_ = 0;
  std::array<Reading, most_sites*(most_sites + 1) / 2> readings_{};
  std::size_t reading_count_ = 0;
  double extra_variance_ = 0;
};

/// The links of a chain between two troughs, and one in the middle of their best run.
struct Segment {
  std::size_t first = 0;
  std::size_t heart = 0;
  std::size_t last = 0;
};

/// A chain may bridge labels that belong elsewhere, as in an inversion. That shows as a deep trough
/// in its score, and then only its best side is kept.
Segment best_segment(std::span<const double> so_far) {
  constexpr double trough = 11;
  // An indel is one steep step, and must not count for much.
  constexpr double steepest = 5;
  Segment best;
  double best_gain = -1;
  for (std::size_t first = 0, end = 0; first < so_far.size(); first = end) {
    std::size_t lowest = first;
    double depth = 0;
    bool holds_best = false;
    for (; end < so_far.size(); ++end) {
      depth = end == first
                  ? 0
                  : std::max(depth + std::min(so_far[end - 1] - so_far[end], steepest), 0.0);
      if (depth > trough) {
        break;
      }
      lowest = so_far[end] < so_far[lowest] ? end : lowest;
      if (so_far[end] - so_far[lowest] > best_gain) {
        best_gain = so_far[end] - so_far[lowest];
        best = {first, (lowest + end) / 2, end};
        holds_best = true;
      }
    }
    best.last = holds_best ? end - 1 : best.last;
  }
  return best;
}

/// The runs of labels over which the score falls, or hardly rises.
std::vector<LabelRange> doubts_within(std::span<const Link> links, std::span<const double> so_far) {
  constexpr std::uint32_t least_labels = 6;
  constexpr double least_gain_per_label = 1.1;
  const auto level = [&](std::size_t i) {
    return so_far[i] - (least_gain_per_label * links[i].label);
  };
  std::vector<LabelRange> doubts;
  for (std::size_t peak = 0, next = 0; peak < links.size(); peak = next) {
    std::size_t lowest = peak;
    for (next = peak + 1; next < links.size() && level(next) < level(peak); ++next) {
      lowest = level(next) < level(lowest) ? next : lowest;
    }
    if (links[lowest].label - links[peak].label >= least_labels &&
        level(peak) - level(lowest) > 3) {
      doubts.push_back({links[peak].label, links[lowest].label + 1});
    }
  }
  return doubts;
}

/// The sum over the links at which one end of the true alignment may be.
class End {
 public:
  End(std::size_t link, double score, double benefit)
      : link_(link), best_(score + benefit), sum_(score) {}

  void add(std::size_t link, double score) {
    constexpr double negligible = 8;
    sum_ = score > sum_ - negligible ? log_sum(sum_, score) : sum_;
    link_ = score > best_ ? link : link_;
    best_ = std::max(best_, score);
  }

  /// The outermost link, unless another is clearly likelier.
  [[nodiscard]] std::size_t link() const { return link_; }
  [[nodiscard]] double sum() const { return sum_; }

 private:
  std::size_t link_;
  double best_;
  double sum_;
};

struct Shape {
  Segment segment;
  std::vector<LabelRange> doubts;
};

Refined refine_with(const Chain& chain, const Strand& strand, LabelRange range, const Marks& marks,
                    const Rates& rates, double benefit_of_doubt, std::optional<Shape>& shape) {
  Scorer scorer(chain, strand, marks, rates);
  const std::vector<double> so_far = scorer.score_links(chain.links);
  if (!shape) {
    shape = {best_segment(so_far), doubts_within(chain.links, so_far)};
  }
  const auto [first, heart, last] = shape->segment;
  const double clip = rates.log_clip(range.size(), strand.size());
  // The links next to a trough are as good as any by chance, so they get no benefit of the doubt.
  End left = first == 0
                 ? End(0, scorer.score_end(chain.links.front(), range, false), benefit_of_doubt)
                 : End(first, clip - so_far[first], 0);
  End right = last + 1 == so_far.size()
                  ? End(last, so_far.back() + scorer.score_end(chain.links.back(), range, true),
                        benefit_of_doubt)
                  : End(last, clip + so_far[last], 0);
  for (std::size_t link = first + 1; link < last; ++link) {
    if (link < heart) {
      left.add(link, clip - so_far[link]);
    } else if (link > heart) {
      right.add(link, clip + so_far[link]);
    }
  }
  return {left.sum() + right.sum() + scorer.score_stretch(), scorer.stretch(), left.link(),
          right.link() + 1, shape->doubts};
}

}  // namespace

Refined refine(const Chain& chain, const Strand& strand, LabelRange range, const Marks& marks,
               const RunRates& rates, double benefit_of_doubt) {
  constexpr double poor_share = 0.1;
  // Under the errors of poor molecules, few troughs would show.
  std::optional<Shape> shape;
  Refined usual = refine_with(chain, strand, range, marks, rates.usual, benefit_of_doubt, shape);
  Refined poor = refine_with(chain, strand, range, marks, rates.poor, benefit_of_doubt, shape);
  usual.score += std::log(1 - poor_share);
  poor.score += std::log(poor_share);
  Refined best = usual.score >= poor.score ? usual : poor;
  best.score = log_sum(usual.score, poor.score);
  return best;
}

}  // namespace rescaf
