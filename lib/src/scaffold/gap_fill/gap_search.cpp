#include "scaffold/gap_fill/gap_search.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/gap_fill/contig_walk.hpp"
#include "scaffold/gap_fill/parameters.hpp"
#include "scaffold/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

/// The reverse of the errors that the contigs showed against the maps.
ErrorModel of_maps(const GuideMaps& guide) {
  const ErrorModel& learnt = guide.rates.model;
  ErrorModel model = learnt;
  model.miss_rate = std::clamp(guide.rates.false_density * guide.spacing, params::min_map_error,
                               params::max_map_miss_rate);
  model.false_rate =
      false_rate_bases * std::max(learnt.miss_rate, params::min_map_error) / guide.spacing;
  return model;
}

/// Collects the places of one contig.
class PlaceCollector {
 public:
  PlaceCollector(std::span<const double> resolved_sites, double length, const GuideMaps& guide,
                 const ErrorRates& rates, double min_evidence)
      : walk_(resolved_sites, length, rates, guide.spacing),
        guide_(&guide),
        length_(length),
        slack_(guide.slack(std::max(resolved_sites.front(), length - resolved_sites.back()))),
        min_evidence_(min_evidence) {}

  [[nodiscard]] const ContigWalk& walk() const { return walk_; }

  /// Keeps the fit if it is good enough. Returns the evidence of one that is not, if it is sampled.
  double walk_from(const FreeStrand& free, std::size_t node, std::size_t label,
                   bool is_sampled = false) {
    const QueryStrand& strand = *free.strand;
    const double start = strand.at[label] - walk_.nodes()[node].at;
    if (start < free.low || start > last_start(free, node) || fits_.size() >= params::max_fits) {
      return ContigWalk::nothing;
    }
    const double log_spacing = -std::log(strand.label_density);
    const ContigWalk::WalkScore fit = walk_.from(
        strand, node, label, is_sampled ? ContigWalk::nothing : min_evidence_ - log_spacing);
    const double evidence = fit.score + log_spacing;
    if (evidence < min_evidence_) {
      return is_sampled ? evidence : ContigWalk::nothing;
    }
    const auto on_map = [&](double at) {
      return guide_->stretches[free.map] * (free.is_reversed ? strand.length - at : at);
    };
    const auto [low, high] = std::minmax({on_map(start), on_map(fit.end)});
    fits_.push_back({free.map, free.is_reversed, low, high, slack_, evidence, 0});
    return ContigWalk::nothing;
  }

  void walk_everywhere(const FreeStrand& free) {
    const std::vector<double>& at = free.strand->at;
    for (std::size_t node = 0; node < walk_.nodes().size(); ++node) {
      const double last = last_start(free, node) + walk_.nodes()[node].at;
      for (std::size_t label = free.first_label; label < free.end_label && at[label] <= last;
           ++label) {
        const bool is_sampled = ++starts_ % params::weak_fit_sample == 0;
        weak_ += params::weak_fit_sample * std::exp(walk_from(free, node, label, is_sampled));
      }
    }
  }

  /// Counts the weak fits on one label for `weight` labels, but none for more than a sample of all
  /// starts would.
  void sample_at(const FreeStrand& free, std::size_t label, double weight) {
    const std::size_t found = fits_.size();
    for (std::size_t node = 0;
         node < walk_.nodes().size() && walk_.nodes()[node].first <= params::max_skipped; ++node) {
      weak_ += std::min(weight * std::exp(walk_from(free, node, label, true)),
                        params::weak_fit_sample * std::exp(min_evidence_));
    }
    fits_.resize(found);
  }

  Places finish() {
    // Places that were never tried may be as good as the best.
    if (fits_.size() >= params::max_fits) {
      weak_ += std::exp(std::ranges::max(fits_, {}, &MapInterval::evidence).evidence);
    }
    return gather_places(std::move(fits_), weak_);
  }

 private:
  /// Only a contig that hangs over the map's start may begin with a later site.
  [[nodiscard]] double last_start(const FreeStrand& free, std::size_t node) const {
    return walk_.nodes()[node].first <= params::max_skipped ? free.high - length_
                                                            : std::min(free.high - length_, 0.0);
  }

  ContigWalk walk_;
  const GuideMaps* guide_;
  double length_;
  double slack_;
  double min_evidence_;
  std::vector<MapInterval> fits_;
  double weak_ = 0;
  std::size_t starts_ = 0;
};

}  // namespace

Places gather_places(std::vector<MapInterval> fits, double others) {
  std::ranges::stable_sort(fits, std::greater{}, &MapInterval::evidence);
  Places places{{}, others};
  for (const MapInterval& fit : fits) {
    const auto same = std::ranges::find_if(places.best, [&](const MapInterval& place) {
      return place.map == fit.map && place.is_reversed == fit.is_reversed &&
             std::abs(place.start - fit.start) < params::same_place_shift * place.length();
    });
    if (same != places.best.end()) {
      same->evidence = log_sum(same->evidence, fit.evidence);
    } else if (places.best.size() < params::max_places) {
      places.best.push_back(fit);
    } else {
      places.others += std::exp(fit.evidence);
    }
  }
  // Summing may have lifted a later place above an earlier one.
  std::ranges::stable_sort(places.best, std::greater{}, &MapInterval::evidence);
  return places;
}

GapSearch::GapSearch(const GuideMaps& guide)
    : guide_(&guide), rates_(of_maps(guide)), maps_(guide.maps.size()) {
  for (std::size_t id = 0; id < maps_.size(); ++id) {
    const GuideMap& map = guide.maps[id];
    const std::vector<double> labels(map.sites.begin(), map.sites.end());
    ErrorModel model = rates_.model;
    model.scale = guide.stretches[id];
    maps_[id].assign({labels, map.length}, model, guide.spacing);
  }
}

double GapSearch::best_possible(std::span<const double> resolved_sites, double length) const {
  return ContigWalk(resolved_sites, length, rates_, guide_->spacing).best_possible() +
         std::log(guide_->spacing);
}

std::vector<FreeStrand> GapSearch::strands_of(std::span<const FreeStretch> stretches) const {
  std::vector<FreeStrand> strands;
  for (const FreeStretch& free : stretches) {
    for (const int which : {0, 1}) {
      const QueryStrand& strand = maps_[free.map].strand(which);
      const bool is_reversed = maps_[free.map].is_reversed(which);
      const auto on_strand = [&](double at) {
        return is_reversed ? strand.length - (at / guide_->stretches[free.map])
                           : at / guide_->stretches[free.map];
      };
      const auto label_from = [&](double at) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(strand.at, at) -
                                          strand.at.begin());
      };
      const auto [low, high] = std::minmax(
          {on_strand(free.start - params::max_overlap), on_strand(free.end + params::max_overlap)});
      strands.push_back(
          {&strand, free.map, is_reversed, low, high, label_from(low), label_from(high)});
    }
  }
  return strands;
}

Places GapSearch::find(std::span<const double> resolved_sites, double length,
                       std::span<const FreeStretch> stretches, double min_evidence) const {
  return find(resolved_sites, length, FreeSpace(*this, stretches, 1), min_evidence);
}

Places GapSearch::find(std::span<const double> resolved_sites, double length,
                       const FreeSpace& space, double min_evidence) const {
  PlaceCollector collector(resolved_sites, length, *guide_, rates_, min_evidence);
  if (!space.index_) {
    for (const FreeStrand& free : space.strands_) {
      collector.walk_everywhere(free);
    }
    return collector.finish();
  }
  const std::vector<WalkStart> starts = space.index_->starts_of(collector.walk());
  if (starts.empty()) {
    return {};
  }
  for (const auto& [free, node, label] : starts) {
    collector.walk_from(space.strands_[free], node, label);
  }
  const double weight =
      static_cast<double>(space.labels_) / static_cast<double>(space.sample_.size());
  for (const auto& [free, label] : space.sample_) {
    collector.sample_at(space.strands_[free], label, weight);
  }
  return collector.finish();
}

FreeSpace::FreeSpace(const GapSearch& search, std::span<const FreeStretch> stretches,
                     std::size_t contigs)
    : strands_(search.strands_of(stretches)) {
  for (const FreeStrand& free : strands_) {
    labels_ += free.end_label - free.first_label;
  }
  if (labels_ <= params::max_unindexed_labels) {
    return;
  }
  index_.emplace(strands_, search.rates_, search.guide_->spacing, contigs);
  std::size_t count = 0;
  for (std::uint32_t free = 0; free < strands_.size(); ++free) {
    for (std::uint32_t label = strands_[free].first_label; label < strands_[free].end_label;
         ++label) {
      if (++count % (labels_ / params::sampled_labels) == 0) {
        sample_.emplace_back(free, label);
      }
    }
  }
}

}  // namespace rescaf
