#include "assemble/split/forks.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/align/align_molecules.hpp"
#include "assemble/split/parameters.hpp"
#include "place/placement_engine.hpp"

namespace rescaf::assemble {
namespace {

/// The median of each cluster among the sites at which molecules enter or leave.
std::vector<std::size_t> clusters_among(std::vector<std::size_t> sites, double least) {
  std::ranges::sort(sites);
  const auto cluster_from = [&](std::size_t first) {
    const auto end = std::ranges::lower_bound(sites, sites[first] + params::fork_sites);
    return static_cast<std::size_t>(end - sites.begin()) - first;
  };
  std::vector<std::size_t> middles;
  for (std::size_t first = 0; first < sites.size();) {
    // Missed labels and chance pairs scatter one fork over several clusters.
    std::size_t end = first;
    for (std::size_t next = first;
         next <= end && next < sites.size() && sites[next] <= sites[first] + params::fork_reach;
         ++next) {
      end = static_cast<double>(cluster_from(next)) >= least ? next + cluster_from(next) : end;
    }
    if (end > first) {
      middles.push_back(sites[std::midpoint(first, end - 1)]);
    }
    first = std::max(end, first + 1);
  }
  return middles;
}

/// Whether others go on as this molecule does, where all leave the map's end.
bool is_followed(const Alignment& template_alignment, const Pileup& leaving, const RunData& run) {
  const ScoredPair& last = template_alignment.last();
  Pileup trial = slice(leaving, {0, last.site});
  for (const float label : std::span(template_alignment.at).subspan(last.label + 1)) {
    trial.map.sites.push_back(std::llround(template_alignment.project(label, last, leaving.map)));
  }
  realign({&trial, 1}, run, one_by_one);
  const auto followers = std::ranges::count_if(trial.alignments, [&](const Alignment& alignment) {
    const auto here = std::ranges::lower_bound(alignment.core(), last.site, {}, &ScoredPair::site);
    return alignment.molecule != template_alignment.molecule && here != alignment.core().end() &&
           alignment.first().site < last.site &&
           alignment.last().score - here->score >= params::follower_score;
  });
  return static_cast<double>(followers) + 1 >= params::min_fork_molecules;
}

/// Chimeras and poor molecules leave a map too, but each goes its own way.
bool is_one_path(Fork fork, const Pileup& pileup, std::span<const AlignmentSpan> spans,
                 const RunData& run) {
  SiteRange range{fork.site, fork.site};
  Pileup leaving{pileup.map, {}};
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (fork.is_taken_by(spans[i])) {
      leaving.alignments.push_back(pileup.alignments[i]);
      range = {std::min(range.first, spans[i].first), std::max(range.last, spans[i].last)};
    }
  }
  if (static_cast<double>(leaving.alignments.size()) >=
      std::max(params::clear_fork_molecules, params::clear_fork_fraction * run.depth)) {
    return true;
  }
  leaving = slice(leaving, range);
  if (fork.is_entry) {
    reverse_pileup(leaving);
  }
  std::vector<const Alignment*> templates;
  templates.reserve(leaving.alignments.size());
  for (const Alignment& alignment : leaving.alignments) {
    templates.push_back(&alignment);
  }
  std::ranges::stable_sort(templates, std::greater{}, [](const Alignment* alignment) {
    return alignment->at.size() - alignment->last().label;
  });
  templates.resize(std::min(templates.size(), params::fork_templates));
  return std::ranges::any_of(templates, [&](const Alignment* template_alignment) {
    return is_followed(*template_alignment, leaving, run);
  });
}

/// A molecule that fits better elsewhere and leaves on both sides shows only a chance similarity.
bool tells_of_forks(const AlignmentSpan& span) {
  return span.is_best || !span.is_left_before || !span.is_left_after;
}

}  // namespace

bool Fork::is_taken_by(const AlignmentSpan& span) const {
  const std::size_t own = is_entry ? span.first : span.last;
  return (is_entry ? span.is_left_before : span.is_left_after) && tells_of_forks(span) &&
         std::max(own, site) - std::min(own, site) <= params::fork_reach;
}

std::vector<Fork> forks_of(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                           const RunData& run) {
  const double least = std::max(params::min_fork_molecules, params::min_fork_fraction * run.depth);
  std::vector<Fork> forks;
  for (const bool is_entry : {false, true}) {
    std::vector<std::size_t> sites;
    for (const AlignmentSpan& span : spans) {
      if ((is_entry ? span.is_left_before : span.is_left_after) && tells_of_forks(span)) {
        sites.push_back(is_entry ? span.first : span.last);
      }
    }
    for (const std::size_t site : clusters_among(std::move(sites), least)) {
      if (is_one_path({site, is_entry}, pileup, spans, run)) {
        forks.push_back({site, is_entry});
      }
    }
  }
  std::ranges::stable_sort(forks, {}, &Fork::site);
  return forks;
}

}  // namespace rescaf::assemble
