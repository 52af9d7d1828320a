#include "report/mapping/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "assign/closeness.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr double sticky_end = 5;

/// The mean distance between sites, on the contigs that have assigned fragments.
double site_spacing(const MappingSample& sample) {
  double bases = 0;
  double sites = 0;
  for (const MappingSample::Contig& contig : sample.contigs) {
    if (contig.sites_used > 0) {
      bases += static_cast<double>(contig.extent);
      sites += static_cast<double>(contig.sites.value_or(contig.sites_used));
    }
  }
  return bases / std::max(sites, 1.0);
}

/// Whether the unassigned fragments look like a sound library's background, such as clipped reads
/// that are no junctions: the rest lie at sites far more often than chance would have it, well
/// within the tolerance, and on all contigs.
bool is_background(const MappingSample& sample) {
  std::uint64_t on_barren_contigs = 0;
  for (const MappingSample::Contig& contig : sample.contigs) {
    on_barren_contigs += contig.counts.assigned == 0 ? contig.counts.fragments : 0;
  }
  const auto fragments = static_cast<double>(sample.total.fragments);
  const auto reach = static_cast<double>(sample.nearest_distances.quantile(0.99));
  const double by_chance = 1 - std::exp(-((2 * reach) + 1) / site_spacing(sample));
  const double assigned = static_cast<double>(sample.total.assigned) / fragments;
  // Distances within a sticky end say nothing of a tolerance that cuts the errors short.
  const auto bulk = static_cast<double>(sample.nearest_distances.quantile(0.8));
  return static_cast<double>(on_barren_contigs) <= 0.1 * fragments &&
         assigned - by_chance >= 0.5 * (1 - by_chance) &&
         (bulk <= sticky_end || bulk < 0.5 * reach);
}

}  // namespace

bool can_judge_distances(const MappingSample& sample) {
  // Good and Turing: the share of fragments that are alone at their site is that of unseen sites.
  const auto alone = static_cast<std::uint64_t>(std::ranges::count_if(
      sample.spots, [](const MappingSample::Spot& spot) { return spot.counts.assigned == 1; }));
  return sample.sites || 2 * alone < sample.total.assigned ||
         static_cast<double>(sample.nearest_distances.quantile(0.5)) <= sticky_end;
}

std::vector<std::string> advise(const MappingSample& sample) {
  const Counts& total = sample.total;
  const auto is_over = [](std::uint64_t part, double share, std::uint64_t whole) {
    return static_cast<double>(part) > share * static_cast<double>(whole);
  };
  if (total.fragments == 0) {
    return {"The mapping is empty. Check the input and the alignment filters."};
  }
  std::vector<std::string> advice;
  if (const std::uint64_t left = total.fragments - total.assigned;
      is_over(left, 0.2, total.fragments) && !is_background(sample)) {
    advice.push_back(
        fmt::format("{} of the fragments have no site. Check that the tolerance covers the "
                    "measuring error, that "
                    "the enzyme is right, and that contig names match.",
                    percent(left, total.fragments)));
  }
  const double moved =
      sample.displaced_distance / static_cast<double>(std::max<std::uint64_t>(total.displaced, 1));
  if (is_over(total.displaced, notable_displaced_share, total.assigned)) {
    advice.push_back(fmt::format(
        "{} of the assigned fragments are not at their nearest site. Missed sites and false cuts "
        "shift "
        "whole runs unless they may be skipped: use --tolerance auto, or a smaller tolerance.",
        percent(total.displaced, total.assigned)));
  } else if (are_moved_far(moved, sample.nearest_distances)) {
    advice.push_back(fmt::format(
        "{} moved by {:.0f} bp on average, far beyond the measuring error, to cover sites that may "
        "not have been cut. Use --tolerance auto, or a smaller tolerance.",
        counted(total.displaced, "fragment"), moved));
  }
  // Among randomly spaced sites, a random position's median distance is 0.35 of the spacing.
  const Position median = sample.nearest_distances.quantile(0.5);
  if (const double spacing = site_spacing(sample);
      sample.nearest_distances.total() >= 30 && static_cast<double>(median) > 0.2 * spacing) {
    advice.push_back(
        fmt::format("Fragments lie hardly nearer to sites than random positions would: typically "
                    "{} bp, with a site every "
                    "{:.0f} bp. Check the enzyme, the reference and --anchor.",
                    median, spacing));
  }
  return advice;
}

}  // namespace rescaf
