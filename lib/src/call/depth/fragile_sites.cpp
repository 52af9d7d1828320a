#include "call/depth/fragile_sites.hpp"

#include <algorithm>
#include <cmath>

#include "call/depth/mappability.hpp"
#include "call/depth/parameters.hpp"

namespace rescaf::call {
namespace {

/// The number of molecules that would begin by chance in this cell and the one before.
double expected_ends(const BinnedDepth& depth, std::size_t contig, std::size_t cell) {
  const std::span bins = depth.bins_of(contig);
  const auto middle = static_cast<std::size_t>(static_cast<double>(cell) * params::end_cell_length /
                                               params::bin_length);
  double highest = 1;
  for (std::size_t bin = std::max<std::size_t>(middle, 1) - 1;
       bin <= middle + 1 && bin < bins.size(); ++bin) {
    highest = std::max(highest, bins[bin].bases / depth.width_of(contig, bin));
  }
  return highest * depth.parts_per_base() * 2 * params::end_cell_length;
}

/// The log-likelihood ratio of an excess over a Poisson count.
double odds_of_excess(double count, double expected) {
  return count > params::min_fragile_excess * expected
             ? (count * std::log(count / expected)) - (count - expected)
             : 0;
}

/// Neighbouring places with an excess of ends. Each may be weak, if together they are not.
struct FragileRun {
  double start;
  double end;
  double score = 0;
  bool has_ends = false;  ///< Molecules end at one of its places.
  bool has_beginnings = false;
};

std::vector<FragileRun> fragile_runs(const BinnedDepth& depth, std::size_t contig) {
  std::vector<FragileRun> runs;
  const std::span cells = depth.ends_of(contig);
  double odds_before = 0;
  for (std::size_t cell = 1; cell < cells.size(); ++cell) {
    const double at = static_cast<double>(cell) * params::end_cell_length;
    const double beginning = cells[cell - 1][0] + cells[cell][0];
    const double ending = cells[cell - 1][1] + cells[cell][1];
    const double expected = expected_ends(depth, contig, cell);
    const double odds = std::max(std::max(odds_of_excess(std::max(beginning, ending), expected),
                                          odds_of_excess(beginning + ending, 2 * expected)) -
                                     params::fragile_site_cost,
                                 0.0);
    if (odds > 0) {
      if (runs.empty() || at - runs.back().end > params::max_fragile_spacing) {
        runs.push_back({at, at});
      }
      FragileRun& run = runs.back();
      run.end = at;
      run.has_ends = run.has_ends || 2 * ending > beginning;
      run.has_beginnings = run.has_beginnings || 2 * beginning > ending;
      // Two windows share each cell, and must not both count it.
      run.score += std::max(odds - odds_before, 0.0);
    }
    odds_before = odds;
  }
  std::erase_if(runs, [](const FragileRun& run) { return run.score < params::min_fragile_score; });
  return runs;
}

/// The mean depth from `start` to `end`, within the contig.
double depth_between(const BinnedDepth& depth, std::size_t contig, double start, double end) {
  const std::span bins = depth.bins_of(contig);
  const std::size_t first = bin_at(start, bins.size());
  double bases = 0;
  double length = 1;
  for (std::size_t bin = first; bin < bin_at(end, bins.size()); ++bin) {
    bases += bins[bin].bases;
    length += depth.width_of(contig, bin);
  }
  return bases / length;
}

/// Whether molecules end at one run and begin at the next, and are scarce between them.
bool enclose_a_dip(const FragileRun& one, const FragileRun& next, const BinnedDepth& depth,
                   std::size_t contig) {
  const auto mean = [&](double start, double end) {
    return depth_between(depth, contig, start, end);
  };
  const double outside = std::max(mean(one.start - params::max_fragile_run, one.start),
                                  mean(next.end, next.end + params::max_fragile_run));
  return one.has_ends && next.has_beginnings && next.start - one.end < params::max_fragile_run &&
         mean(one.end, next.start) < params::max_fragile_depth * outside;
}

}  // namespace

std::vector<bool> fragile_bins(const BinnedDepth& depth, std::size_t contig, double reach) {
  std::vector<bool> is_fragile(depth.bins_of(contig).size());
  const auto flag_at = [&](double at) {
    return is_fragile.begin() + std::clamp<std::ptrdiff_t>(std::lround(at / params::bin_length), 0,
                                                           std::ssize(is_fragile));
  };
  const std::vector<FragileRun> runs = fragile_runs(depth, contig);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const bool faces_previous = i > 0 && enclose_a_dip(runs[i - 1], runs[i], depth, contig);
    std::fill(flag_at(faces_previous ? runs[i - 1].end : runs[i].start - reach),
              flag_at(runs[i].end + reach), true);
  }
  return is_fragile;
}

}  // namespace rescaf::call
