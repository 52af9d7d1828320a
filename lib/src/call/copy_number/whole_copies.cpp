#include "call/copy_number/whole_copies.hpp"

#include <algorithm>
#include <cmath>

#include "call/copy_number/parameters.hpp"
#include "call/filter/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// The likeliest copy number of each bin, by Viterbi's algorithm. `steps` has the expected step
/// before each bin that begins at a breakpoint.
std::vector<int> likeliest_copies(std::span<const BinCoverage> bins,
                                  std::span<const std::optional<int>> steps, int ploidy,
                                  double bases_per_count) {
  const auto states = static_cast<std::size_t>(std::max(params::max_copies, ploidy)) + 1;
  const auto usual = static_cast<std::size_t>(ploidy);
  std::vector<double> means(states);
  std::vector<double> log_means(states);
  for (std::size_t state = 0; state < states; ++state) {
    means[state] = std::max(static_cast<double>(state), params::background_copies);
    log_means[state] = std::log(means[state]);
  }
  std::vector<double> scores(states, -params::end_change_cost);
  std::vector<double> before(states);
  scores[usual] = 0;
  std::vector<std::uint8_t> came_from(bins.size() * states);
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    before.swap(scores);
    const auto best = static_cast<std::size_t>(std::ranges::max_element(before) - before.begin());
    const double cost = steps[bin] ? params::junction_change_cost : params::change_cost;
    const int step = steps[bin].value_or(0);
    const double count = bins[bin].bases / bases_per_count;
    const double count_per_copy = bins[bin].per_copy / bases_per_count;
    for (std::size_t state = 0; state < states; ++state) {
      std::pair way(before[state], state);
      way = before[best] - cost > way.first ? std::pair(before[best] - cost, best) : way;
      if (const auto from = static_cast<std::size_t>(static_cast<int>(state) - step);
          step != 0 && from < states) {
        way = std::max(way, {before[from] + params::expected_step_reward, from});
      }
      scores[state] = way.first + (count * log_means[state]) - (count_per_copy * means[state]);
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

void append_run(CopyRun run, std::vector<CopyRun>& runs) {
  if (!runs.empty() && runs.back().copies == run.copies) {
    runs.back().bins.end = run.bins.end;
  } else {
    runs.push_back(run);
  }
}

/// Viterbi's algorithm has no reason to put masked bins on either side of a change. This gives them
/// to the side that is nearer to the ploidy, unless a junction lies at the border.
void trim_masked_ends(std::span<CopyRun> runs, std::span<const BinCoverage> bins, int ploidy,
                      const BinBorders& borders) {
  for (std::size_t i = 1; i < runs.size(); ++i) {
    BinRange& left = runs[i - 1].bins;
    BinRange& right = runs[i].bins;
    const bool trims_left =
        std::abs(runs[i - 1].copies - ploidy) > std::abs(runs[i].copies - ploidy);
    while (!borders.steps[right.first] && (trims_left ? left : right).size() > 1 &&
           !bins[trims_left ? left.end - 1 : right.first].is_judged()) {
      left.end = right.first = trims_left ? right.first - 1 : right.first + 1;
    }
  }
}

/// The longer of the two gives its copies to both.
void join_run(const CopyRun& run, CopyRun& last) {
  last = {{last.bins.first, run.bins.end},
          run.bins.size() > last.bins.size() ? run.copies : last.copies};
}

bool is_amplified_run(const CopyRun& run, int ploidy) {
  return run.copies >= ploidy + params::min_amplicon_copies;
}

/// At many copies, waves and the bins at its edges cut an amplicon into several runs.
std::vector<CopyRun> with_whole_amplicons(std::span<const CopyRun> runs, int ploidy) {
  const auto is_one_amplicon = [&](const CopyRun& one, const CopyRun& next) {
    const auto [low, high] = std::minmax(one.copies, next.copies);
    return is_amplified_run(one, ploidy) && is_amplified_run(next, ploidy) &&
           (high < params::min_amplicon_step * low ||
            std::min(one.bins.size(), next.bins.size()) <= params::amplicon_edge_bins);
  };
  std::vector<CopyRun> joined;
  for (const CopyRun& run : runs) {
    if (!joined.empty() && is_one_amplicon(joined.back(), run)) {
      join_run(run, joined.back());
    } else {
      joined.push_back(run);
    }
  }
  return joined;
}

/// A small part of an amplicon is enough to raise a bin, so its ends move in to a junction nearby.
void end_amplicons_at_junctions(std::span<CopyRun> runs, int ploidy, const BinBorders& borders) {
  for (std::size_t i = 1; i < runs.size(); ++i) {
    BinRange& left = runs[i - 1].bins;
    BinRange& right = runs[i].bins;
    const bool rises = runs[i].copies > runs[i - 1].copies;
    const CopyRun& higher = runs[rises ? i : i - 1];
    const std::size_t reach = is_amplified_run(higher, ploidy)
                                  ? std::min(params::amplicon_edge_bins + 1, higher.bins.size() / 2)
                                  : 0;
    for (std::size_t shift = 0; shift < reach; ++shift) {
      if (const std::size_t inner = rises ? right.first + shift : right.first - shift;
          borders.steps[inner]) {
        left.end = right.first = inner;
        break;
      }
    }
  }
}

/// Where the depth ramps, one change becomes several runs that are each too short to be reported.
std::vector<CopyRun> with_joined_ramps(std::span<const CopyRun> runs, int ploidy,
                                       const BinBorders& borders) {
  const auto is_short = [&](const CopyRun& run) {
    return !is_amplified_run(run, ploidy) &&
           borders.length_of(run.bins) < params::min_segment_length;
  };
  std::vector<CopyRun> joined;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const CopyRun& run = runs[i];
    if (i > 0 && is_short(runs[i - 1]) && is_short(run) && !borders.steps[run.bins.first] &&
        (runs[i - 1].copies - ploidy) * (run.copies - ploidy) > 0) {
      join_run(run, joined.back());
    } else {
      joined.push_back(run);
    }
  }
  return joined;
}

/// A run that is too short gets the copies of the runs around it if they agree, or else the ploidy.
std::vector<CopyRun> without_short_runs(std::span<const CopyRun> runs, int ploidy,
                                        const BinBorders& borders) {
  std::vector<CopyRun> kept;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    CopyRun run = runs[i];
    const double least =
        is_amplified_run(run, ploidy) ? params::min_amplicon_length : params::min_segment_length;
    if (runs.size() > 1 && borders.length_of(run.bins) < least && run.copies != ploidy) {
      const bool lies_within =
          !kept.empty() && i + 1 < runs.size() && runs[i + 1].copies == kept.back().copies;
      run.copies = lies_within ? kept.back().copies : ploidy;
    }
    append_run(run, kept);
  }
  return kept;
}

}  // namespace

std::vector<CopyRun> whole_copy_runs(std::span<const BinCoverage> bins, BinRange region, int ploidy,
                                     const BinBorders& borders, double bases_per_count) {
  std::vector<CopyRun> runs;
  for (std::size_t bin = region.first;
       const int copies :
       likeliest_copies(bins.subspan(region.first, region.size()),
                        std::span(borders.steps).subspan(region.first), ploidy, bases_per_count)) {
    append_run({{bin, bin + 1}, copies}, runs);
    ++bin;
  }
  trim_masked_ends(runs, bins, ploidy, borders);
  runs = with_whole_amplicons(runs, ploidy);
  end_amplicons_at_junctions(runs, ploidy, borders);
  return without_short_runs(with_joined_ramps(runs, ploidy, borders), ploidy, borders);
}

}  // namespace rescaf::call
