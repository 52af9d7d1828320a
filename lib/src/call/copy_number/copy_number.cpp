#include "call/copy_number/copy_number.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "call/copy_number/parameters.hpp"
#include "call/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

BinCoverage total_of(std::span<const BinCoverage> bins) {
  BinCoverage sum;
  std::ranges::for_each(bins, [&](const BinCoverage& bin) { sum += bin; });
  return sum;
}

/// Measures the noise between neighbouring windows, which seldom differ in copy number.
double noise_of(std::span<const std::vector<BinCoverage>> coverage) {
  constexpr auto width = static_cast<std::size_t>(params::noise_window / params::bin_length);
  std::vector<double> errors;
  for (const std::span<const BinCoverage> bins : coverage) {
    for (std::size_t first = 0; first + (2 * width) <= bins.size(); first += width) {
      const BinCoverage one = total_of(bins.subspan(first, width));
      const BinCoverage next = total_of(bins.subspan(first + width, width));
      if (one.bases > 0 && next.bases > 0) {
        const double copies = (one.bases + next.bases) / (one.per_copy + next.per_copy);
        errors.push_back(std::abs(one.copies() - next.copies()) /
                         std::sqrt(copies * ((1 / one.per_copy) + (1 / next.per_copy))));
      }
    }
  }
  return errors.size() < params::min_noise_windows
             ? 0
             : squared(deviations_per_median * quantile_of(errors));
}

std::size_t bin_at(double position, std::size_t bins) {
  return std::min(
      static_cast<std::size_t>(std::max(std::round(position / params::bin_length), 0.0)), bins);
}

}  // namespace

CopyNumber::CopyNumber(const BinnedDepth& depth, const Genome& genome,
                       std::span<const int> ploidies)
    : genome_(&genome),
      ploidies_(ploidies),
      coverage_(coverage_of(depth, genome, ploidies)),
      bases_per_count_(std::max({noise_of(coverage_), depth.part_length(), 1.0})) {}

BinCoverage CopyNumber::sum_of(std::size_t contig, double low, double high) const {
  const std::span bins = coverage_[contig];
  return total_of(bins.first(bin_at(high, bins.size())).subspan(bin_at(low, bins.size())));
}

double CopyEstimate::variance_at(double expected) const {
  return (std::max(expected, params::min_noise_copies) / counts_per_copy) +
         squared(params::depth_wave_fraction * expected);
}

std::optional<CopyEstimate> CopyNumber::estimate(DirectedPosition from, double length) const {
  const std::size_t contig = genome_->contig_at(from.at);
  const ResolvedSites::Contig& own = genome_->contigs()[contig];
  const double turn = own.is_circle() ? length_of(own) : 0;
  const auto [low, high] = std::minmax({from.at - own.origin, from.after(length) - own.origin});
  BinCoverage sum;
  for (int turns = turn > 0 ? -1 : 0; turns <= (turn > 0 ? 1 : 0); ++turns) {
    sum += sum_of(contig, low + (turns * turn), high + (turns * turn));
  }
  if (sum.per_copy <= 0) {
    return std::nullopt;
  }
  // However short the stretch is, each molecule over it counts once.
  return CopyEstimate{sum.copies(), sum.per_copy / std::min(bases_per_count_,
                                                            std::max(length, params::bin_length))};
}

double CopyNumber::score(BinCoverage coverage, int copies) const {
  const double mean = std::max<double>(copies, params::background_copies);
  return ((coverage.bases * std::log(mean)) - (coverage.per_copy * mean)) / bases_per_count_;
}

/// The likeliest copy number of each bin, by Viterbi's algorithm. `steps` has the expected step
/// before each bin that begins at a breakpoint.
std::vector<int> CopyNumber::likeliest_copies(std::size_t contig,
                                              std::span<const std::optional<int>> steps) const {
  const std::span bins = coverage_[contig];
  const auto states = static_cast<std::size_t>(std::max(params::max_copies, ploidies_[contig])) + 1;
  const auto usual = static_cast<std::size_t>(ploidies_[contig]);
  std::vector<double> scores(states, -params::end_change_cost);
  scores[usual] = 0;
  std::vector<std::uint8_t> came_from(bins.size() * states);
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    const std::vector<double> before = scores;
    const auto best = static_cast<std::size_t>(std::ranges::max_element(before) - before.begin());
    const double cost = steps[bin] ? params::junction_change_cost : params::change_cost;
    const int step = steps[bin].value_or(0);
    for (std::size_t state = 0; state < states; ++state) {
      std::pair way(before[state], state);
      way = before[best] - cost > way.first ? std::pair(before[best] - cost, best) : way;
      if (const auto from = static_cast<std::size_t>(static_cast<int>(state) - step);
          step != 0 && from < states) {
        way = std::max(way, {before[from] + params::expected_step_reward, from});
      }
      scores[state] = way.first + score(bins[bin], static_cast<int>(state));
      came_from[(bin * states) + state] = static_cast<std::uint8_t>(way.second);
    }
  }
  scores[usual] += params::end_change_cost;
  auto state = static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
  std::vector<int> copies(bins.size());
  for (std::size_t bin = bins.size(); bin-- > 0;) {
    copies[bin] = static_cast<int>(state);
    state = came_from[(bin * states) + state];
  }
  return copies;
}

std::vector<CopyNumberSegment> CopyNumber::segments_of(std::size_t contig,
                                                       std::span<const int> copies,
                                                       std::span<const double> starts) const {
  std::vector<CopyNumberSegment> out;
  for (std::size_t first = 0, end = 1; first < copies.size(); ++end) {
    if (end < copies.size() && copies[end] == copies[first]) {
      continue;
    }
    const bool is_short =
        starts[end] - starts[first] < params::min_segment_length && end - first < copies.size();
    const bool lies_within =
        !out.empty() && end < copies.size() && copies[end] == out.back().copies;
    int own = copies[first];
    if (is_short && own != ploidies_[contig]) {
      own = lies_within ? copies[end] : ploidies_[contig];
    }
    if (out.empty() || out.back().copies != own) {
      out.push_back({contig, starts[first], 0, own, 0, 0});
    }
    out.back().end = starts[first = end];
  }
  for (CopyNumberSegment& segment : out) {
    const BinCoverage sum =
        sum_of(contig, segment.start,
               segment.end + (segment.end == starts.back() ? params::bin_length : 0));
    const int usual = ploidies_[contig];
    const double other = segment.copies != usual ? score(sum, usual)
                                                 : std::max(score(sum, usual + 1),
                                                            score(sum, usual > 0 ? usual - 1 : 1));
    segment.estimate = sum.per_copy > 0 ? sum.copies() : -1;
    segment.log_odds = score(sum, segment.copies) - other;
  }
  std::erase_if(out, [](const CopyNumberSegment& segment) { return segment.estimate < 0; });
  return out;
}

std::vector<CopyNumberSegment> CopyNumber::segments(std::span<const ExpectedStep> steps) const {
  std::vector<CopyNumberSegment> all;
  for (std::size_t contig = 0; contig < coverage_.size(); ++contig) {
    const ResolvedSites::Contig& own = genome_->contigs()[contig];
    const std::size_t bins = coverage_[contig].size();
    std::vector<std::optional<int>> step_before(bins);
    std::vector<double> starts(bins + 1, length_of(own));
    for (std::size_t bin = 0; bin < bins; ++bin) {
      starts[bin] = static_cast<double>(bin) * params::bin_length;
    }
    const auto first_from = [&](double at) {
      return std::ranges::lower_bound(steps, own.origin + at, {}, &ExpectedStep::at);
    };
    for (const auto& [at, copies] : std::span(first_from(0), first_from(length_of(own)))) {
      if (const std::size_t bin = bin_at(at - own.origin, bins); bin > 0 && bin < bins) {
        step_before[bin] = step_before[bin].value_or(0) + copies;
        starts[bin] = at - own.origin;
      }
    }
    std::ranges::copy(segments_of(contig, likeliest_copies(contig, step_before), starts),
                      std::back_inserter(all));
  }
  return all;
}

}  // namespace rescaf::call
