#include "assemble/forks.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/laying.hpp"
#include "assemble/tuning.hpp"
#include "optical/engine.hpp"

namespace rescaf::assemble {
namespace {

/// The middles of the crowds among the sites at which molecules enter, or leave.
std::vector<std::size_t> crowds_among(std::vector<std::size_t> sites, double least) {
  std::ranges::sort(sites);
  const auto crowd_from = [&](std::size_t first) {
    const auto end = std::ranges::lower_bound(sites, sites[first] + tuned::fork_sites);
    return static_cast<std::size_t>(end - sites.begin()) - first;
  };
  std::vector<std::size_t> middles;
  for (std::size_t first = 0; first < sites.size();) {
    // Missed labels and chance pairs scatter one fork over several crowds.
    std::size_t end = first;
    for (std::size_t next = first;
         next <= end && next < sites.size() && sites[next] <= sites[first] + tuned::fork_reach;
         ++next) {
      end = static_cast<double>(crowd_from(next)) >= least ? next + crowd_from(next) : end;
    }
    if (end > first) {
      middles.push_back(sites[std::midpoint(first, end - 1)]);
    }
    first = std::max(end, first + 1);
  }
  return middles;
}

/// Whether others go on as this molecule does, where all leave the map's end.
bool is_followed(const Lay& lead, const Pile& leaving, const Run& run) {
  const Pair& last = lead.last();
  Pile trial = slice(leaving, {0, last.site});
  for (const float label : std::span(lead.at).subspan(last.label + 1)) {
    trial.map.sites.push_back(std::llround(lead.project(label, last, leaving.map)));
  }
  lay_again({&trial, 1}, run, one_by_one);
  const auto followers = std::ranges::count_if(trial.lays, [&](const Lay& lay) {
    const auto here = std::ranges::lower_bound(lay.firm(), last.site, {}, &Pair::site);
    return lay.molecule != lead.molecule && here != lay.firm().end() &&
           lay.first().site < last.site && lay.last().score - here->score >= tuned::follower_score;
  });
  return static_cast<double>(followers) + 1 >= tuned::least_fork;
}

/// Chimeras and poor molecules leave a map too, but each goes its own way.
bool is_one_path(Fork fork, const Pile& pile, std::span<const Span> spans, const Run& run) {
  SiteRange range{fork.site, fork.site};
  Pile leaving{pile.map, {}};
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (fork.is_taken_by(spans[i])) {
      leaving.lays.push_back(pile.lays[i]);
      range = {std::min(range.first, spans[i].first), std::max(range.last, spans[i].last)};
    }
  }
  if (static_cast<double>(leaving.lays.size()) >=
      std::max(tuned::plain_fork, tuned::plain_fork_share * run.depth)) {
    return true;
  }
  leaving = slice(leaving, range);
  if (fork.is_entry) {
    turn(leaving);
  }
  std::vector<const Lay*> leads;
  leads.reserve(leaving.lays.size());
  for (const Lay& lay : leaving.lays) {
    leads.push_back(&lay);
  }
  std::ranges::stable_sort(leads, std::greater{},
                           [](const Lay* lay) { return lay->at.size() - lay->last().label; });
  leads.resize(std::min(leads.size(), tuned::fork_leads));
  return std::ranges::any_of(leads,
                             [&](const Lay* lead) { return is_followed(*lead, leaving, run); });
}

/// One that fits better elsewhere and leaves on both sides shows only a short likeness.
bool tells_of_forks(const Span& span) {
  return span.is_best || !span.is_left_before || !span.is_left_after;
}

}  // namespace

bool Fork::is_taken_by(const Span& span) const {
  const std::size_t own = is_entry ? span.first : span.last;
  return (is_entry ? span.is_left_before : span.is_left_after) && tells_of_forks(span) &&
         std::max(own, site) - std::min(own, site) <= tuned::fork_reach;
}

std::vector<Fork> forks_of(const Pile& pile, std::span<const Span> spans, const Run& run) {
  const double least = std::max(tuned::least_fork, tuned::least_fork_share * run.depth);
  std::vector<Fork> forks;
  for (const bool is_entry : {false, true}) {
    std::vector<std::size_t> sites;
    for (const Span& span : spans) {
      if ((is_entry ? span.is_left_before : span.is_left_after) && tells_of_forks(span)) {
        sites.push_back(is_entry ? span.first : span.last);
      }
    }
    for (const std::size_t site : crowds_among(std::move(sites), least)) {
      if (is_one_path({site, is_entry}, pile, spans, run)) {
        forks.push_back({site, is_entry});
      }
    }
  }
  std::ranges::stable_sort(forks, {}, &Fork::site);
  return forks;
}

}  // namespace rescaf::assemble
