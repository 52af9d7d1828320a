#include "call/depth_model/fit_depth.hpp"

#include <algorithm>
#include <cmath>

#include "call/depth/parameters.hpp"
#include "call/depth_model/baseline.hpp"
#include "call/depth_model/long_changes.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// Marks the windows that stand out from the running median.
std::vector<bool> outliers_among(std::span<const BinCoverage> bins, const DepthNoise& noise) {
  std::vector<std::pair<BinRange, BinCoverage>> windows;
  for (std::size_t first = 0; first < bins.size(); first += params::outlier_bins) {
    const BinRange range{first, std::min(first + params::outlier_bins, bins.size())};
    if (const BinCoverage sum = total_of(bins.subspan(first, range.size())); sum.is_judged()) {
      windows.emplace_back(range, sum);
    }
  }
  std::vector<bool> is_outlier(bins.size());
  std::vector<double> near;
  for (std::size_t i = 0; i < windows.size(); ++i) {
    near.clear();
    for (std::size_t other = i - std::min(i, params::outlier_neighbours);
         other < std::min(i + params::outlier_neighbours + 1, windows.size()); ++other) {
      near.push_back(windows[other].second.copies());
    }
    const auto& [range, sum] = windows[i];
    const double median = quantile_of(near);
    if (squared(sum.copies() - median) >
        squared(params::outlier_deviations) * noise.variance_of(sum, (sum.copies() + median) / 2)) {
      std::fill_n(is_outlier.begin() + static_cast<std::ptrdiff_t>(range.first), range.size(),
                  true);
    }
  }
  return is_outlier;
}

/// The end of the longest masked stretch between two judged bins, if that is long enough.
std::optional<std::size_t> guess_centromere(std::span<const BinCoverage> bins) {
  std::pair<std::size_t, std::optional<std::size_t>> longest{params::min_centromere_bins, {}};
  std::optional<std::size_t> previous;
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    if (bins[bin].is_judged()) {
      longest = std::max(longest, {bin - previous.value_or(bin), bin});
      previous = bin;
    }
  }
  return longest.second;
}

DepthModel unfitted_model(Coverage coverage, const DepthFitSettings& settings) {
  DepthModel model;
  model.coverage = std::move(coverage);
  model.noise = DepthNoise::assumed(settings.part_length);
  for (std::size_t contig = 0; contig < model.coverage.size(); ++contig) {
    const std::span bins = model.coverage[contig];
    const auto given = settings.centromeres.empty() ? std::nullopt : settings.centromeres[contig];
    model.centromeres.push_back(given ? bin_at(*given, bins.size()) : guess_centromere(bins));
    model.is_outlier.push_back(outliers_among(bins, model.noise));
    model.is_baseline.emplace_back(bins.size());
    model.judged_length += total_of(bins).length;
  }
  return model;
}

/// One region's track, and how it is divided.
struct FittedTrack {
  PloidyRegion region;
  DepthTrack track;
  std::vector<BinRange> levels;
  std::vector<TrackSegment> segments;
};

/// Makes the unchanged segments the baseline, unless there are none.
void set_baseline(std::span<FittedTrack> tracks, DepthModel& model) {
  if (std::ranges::all_of(tracks, [](const FittedTrack& own) {
        return std::ranges::all_of(own.segments, &TrackSegment::is_changed);
      })) {
    return;
  }
  model.baseline = {};
  for (FittedTrack& own : tracks) {
    for (const auto& [range, is_changed] : own.segments) {
      for (std::size_t i = range.first; i < range.end; ++i) {
        model.is_baseline[own.track.contig()][own.track.bin(i)] = !is_changed;
      }
    }
    own.track = DepthTrack(model, own.region);
    model.baseline += own.track.baseline_sum(own.track.all());
  }
}

/// Finds the levels, and makes the normal ones a first baseline.
void choose_levels(std::span<FittedTrack> tracks, const DepthFitSettings& settings,
                   DepthModel& model) {
  std::vector<DepthLevel> levels;
  for (FittedTrack& own : tracks) {
    own.levels = split_at_steps(own.track, model);
    for (const BinRange range : own.levels) {
      levels.push_back({own.track.sum(range), own.track.ploidy(),
                        own.track.contig() == settings.baseline_contig});
    }
  }
  const BaselineChoice choice = choose_baseline(levels, model.noise);
  model.other_baseline = choice.other;
  for (std::size_t level = 0; FittedTrack & own : tracks) {
    own.segments.clear();
    for (const BinRange range : own.levels) {
      own.segments.push_back({range, !choice.is_normal[level++]});
    }
  }
  set_baseline(tracks, model);
}

std::vector<WindowResidual> residuals_of(const FittedTrack& own, const DepthModel& model) {
  constexpr auto width = static_cast<std::size_t>(params::wave_window / params::bin_length);
  std::vector<WindowResidual> windows;
  for (const auto& [range, is_changed] : own.segments) {
    const double copies =
        is_changed ? own.track.sum(range).copies() : own.track.ploidy() * model.baseline.copies();
    for (std::size_t first = range.first;
         first + width <= range.end && copies > params::min_noise_copies; first += width) {
      const BinCoverage sum = own.track.sum({first, first + width});
      windows.push_back({(sum.copies() / copies) - 1,
                         model.noise.counting_variance(sum, copies) / squared(copies)});
    }
  }
  return windows;
}

/// The median bin's copies over its ploidy. It is 1 if that bin is empty.
double median_scale(std::span<const FittedTrack> tracks) {
  std::vector<double> scales;
  for (const FittedTrack& own : tracks) {
    for (std::size_t i = 0; i < own.track.all().end; ++i) {
      scales.push_back(own.track.sum({i, i + 1}).copies() / own.track.ploidy());
    }
  }
  const double median = quantile_of(scales);
  return median > 0 ? median : 1;
}

void rescale(DepthModel& model, double scale) {
  for (std::vector<BinCoverage>& bins : model.coverage) {
    std::ranges::for_each(bins, [&](BinCoverage& bin) { bin.per_copy *= scale; });
  }
  model.baseline.per_copy *= scale;
}

}  // namespace

DepthModel fit_depth(Coverage coverage, const DepthFitSettings& settings) {
  DepthModel model = unfitted_model(std::move(coverage), settings);
  std::vector<FittedTrack> tracks;
  for (const PloidyRegion& region : settings.regions) {
    if (DepthTrack track(model, region); region.copies > 0 && track.all().size() > 0) {
      tracks.push_back({region, std::move(track), {}, {}});
    }
  }
  for (int round = 0; round < params::fitting_rounds; ++round) {
    choose_levels(tracks, settings, model);
    if (model.baseline.bases <= 0) {
      return model;
    }
    for (FittedTrack& own : tracks) {
      own.segments = compare_with_baseline(own.track, own.levels, model);
    }
    set_baseline(tracks, model);
    std::vector<std::vector<WindowResidual>> residuals;
    for (const FittedTrack& own : tracks) {
      if (auto windows = residuals_of(own, model); !windows.empty()) {
        residuals.push_back(std::move(windows));
      }
    }
    model.noise = learn_noise(residuals, settings.part_length);
  }
  if (model.judged_length >= params::min_fitted_length || settings.baseline_contig) {
    rescale(model, model.baseline.copies());
  } else {
    rescale(model, median_scale(tracks));
    model.other_baseline.reset();
  }
  return model;
}

}  // namespace rescaf::call
