#include "scaffold/gap_search.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/contig_walk.hpp"
#include "support/log_sum.hpp"

namespace rescaf {
namespace {

/// The reverse of the errors that the contigs showed against the maps.
ErrorModel of_maps(const Guide& guide) {
  const ErrorModel& learnt = guide.rates.model;
  ErrorModel model = learnt;
  model.miss_rate = std::clamp(guide.rates.false_density * guide.spacing, tuned::least_map_error,
                               tuned::most_map_miss_rate);
  model.false_rate =
      false_rate_bases * std::max(learnt.miss_rate, tuned::least_map_error) / guide.spacing;
  return model;
}

/// Fits that share most of their bases are one place, whose order among others is the same.
Places gather(std::vector<Footprint> fits, double others) {
  std::ranges::stable_sort(fits, std::greater{}, &Footprint::evidence);
  Places places{{}, others};
  for (const Footprint& fit : fits) {
    const auto same = std::ranges::find_if(places.best, [&](const Footprint& place) {
      return place.map == fit.map && place.is_reversed == fit.is_reversed &&
             std::abs(place.start - fit.start) < tuned::same_place_shift * place.length();
    });
    if (same != places.best.end()) {
      same->evidence = log_sum(same->evidence, fit.evidence);
    } else if (places.best.size() < tuned::most_places) {
      places.best.push_back(fit);
    } else {
      places.others += std::exp(fit.evidence);
    }
  }
  return places;
}

}  // namespace

GapSearch::GapSearch(const Guide& guide)
    : guide_(&guide), rates_(of_maps(guide)), maps_(guide.maps.size()) {
  for (std::size_t id = 0; id < maps_.size(); ++id) {
    const ReferenceMap& map = guide.maps[id];
    const std::vector<double> labels(map.sites.begin(), map.sites.end());
    ErrorModel model = rates_.model;
    model.scale = guide.stretches[id];
    maps_[id].assign({labels, static_cast<double>(map.length)}, model, guide.spacing);
  }
}

double GapSearch::best_possible(std::span<const double> marks, double length) const {
  return ContigWalk(marks, length, rates_, guide_->spacing).best_possible() +
         std::log(guide_->spacing);
}

Places GapSearch::find(std::span<const double> marks, double length,
                       std::span<const FreeStretch> stretches, double least_evidence) const {
  std::size_t starts = 0;
  double weak = 0;
  ContigWalk walk(marks, length, rates_, guide_->spacing);
  const double slack = guide_->slack(std::max(marks.front(), length - marks.back()));
  std::vector<Footprint> fits;
  for (const FreeStretch& free : stretches) {
    const double stretch = guide_->stretches[free.map];
    for (int which = 0;
         which < 2 && free.end - free.start + (2 * tuned::most_overlap) > stretch * length;
         ++which) {
      const Strand& strand = maps_[free.map].strand(which);
      const bool is_reversed = maps_[free.map].is_reversed(which);
      const double log_spacing = -std::log(strand.label_density);
      const auto turned = [&](double at) { return is_reversed ? strand.length - at : at; };
      const auto [low, high] = std::minmax({turned((free.start - tuned::most_overlap) / stretch),
                                            turned((free.end + tuned::most_overlap) / stretch)});
      for (std::size_t node = 0; node < walk.nodes().size(); ++node) {
        const ContigWalk::Node& first = walk.nodes()[node];
        // Only a contig that hangs over the map's start may begin with a later mark.
        const double last_start =
            first.first <= tuned::most_skipped ? high - length : std::min(high - length, 0.0);
        for (auto label = std::ranges::lower_bound(strand.at, low + first.at);
             label != strand.at.end() && *label - first.at <= last_start; ++label) {
          const bool is_sampled = ++starts % tuned::weak_fit_sample == 0;
          const ContigWalk::Fit fit =
              walk.from(strand, node, static_cast<std::size_t>(label - strand.at.begin()),
                        is_sampled ? ContigWalk::nothing : least_evidence - log_spacing);
          const double evidence = fit.score + log_spacing;
          if (evidence < least_evidence) {
            weak += is_sampled ? tuned::weak_fit_sample * std::exp(evidence) : 0;
          } else {
            const auto [start, end] = std::minmax({turned(*label - first.at), turned(fit.end)});
            fits.push_back(
                {free.map, is_reversed, stretch * start, stretch * end, slack, evidence, 0});
          }
        }
      }
    }
  }
  return gather(std::move(fits), weak);
}

}  // namespace rescaf
