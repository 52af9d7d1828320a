#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "call/copy_number/copy_number.hpp"
#include "call/depth/parameters.hpp"
#include "call/depth_model/fit_depth.hpp"

// Simulates the depth of molecules that are placed without error, which is quick enough for
// thousands of genomes. The unit tests and the benchmark share it.
namespace rescaf::call {

struct PlantedChange {
  std::size_t contig = 0;
  double start = 0;
  double end = 0;
  double copies = 2;
};

struct SimulatedRun {
  std::vector<double> lengths = std::vector(4, 25e6);
  double depth = 80;
  // These give the noise of a real consensus map at 113x: 8% over 1 Mb, and 3% over 10 Mb.
  double wave_deviation = 0.075;
  double wave_length = 700'000;  ///< The correlation falls to 1/e over so many bp.
  std::vector<PlantedChange> changes;
};

inline constexpr double least_simulated_length = 150'000;
inline constexpr double mean_simulated_length = 250'000;

inline std::vector<BinCoverage> simulate_contig(const SimulatedRun& run, std::size_t contig,
                                                std::mt19937_64& random) {
  constexpr double width = params::bin_length;
  constexpr int margin = 40;
  std::vector<BinCoverage> bins(static_cast<std::size_t>(run.lengths[contig] / width),
                                {0, width * run.depth / 2, width});
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> uniform;
  std::exponential_distribution extra(1 / (mean_simulated_length - least_simulated_length));
  const double correlation = std::exp(-width / run.wave_length);
  double wave = run.wave_deviation * normal(random);
  const auto add_molecules = [&](double at, double copies, double low, double high) {
    std::poisson_distribution count(
        std::max(copies * std::exp(wave) * run.depth / 2 * width / mean_simulated_length, 1e-9));
    for (int left = count(random); left > 0; --left) {
      const double start = at + (width * uniform(random));
      const double end = std::min(start + least_simulated_length + extra(random), high);
      for (double from = std::max(start, low); from < end;) {
        const auto bin = static_cast<std::size_t>(from / width);
        const double to = std::min(end, static_cast<double>(bin + 1) * width);
        bins[bin].bases += to - from;
        from = to;
      }
    }
  };
  std::vector<PlantedChange> stretches;
  double reached = 0;
  for (const PlantedChange& change : run.changes) {
    if (change.contig == contig) {
      stretches.insert(stretches.end(), {{contig, reached, change.start}, change});
      reached = change.end;
    }
  }
  stretches.push_back({contig, reached, static_cast<double>(bins.size()) * width});
  for (int bin = -margin; bin < std::ssize(bins); ++bin) {
    wave = (correlation * wave) +
           (run.wave_deviation * std::sqrt(1 - (correlation * correlation)) * normal(random));
    for (const PlantedChange& own : stretches) {
      if (const double at = bin * width; at > own.start - (margin * width) && at < own.end) {
        add_molecules(at, own.copies, own.start, own.end);
      }
    }
  }
  return bins;
}

struct SimulatedCalls {
  DepthModel model;
  Segmentation found;
};

/// The changes of one contig must ascend.
inline Coverage simulate_coverage(const SimulatedRun& run, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Coverage coverage;
  for (std::size_t contig = 0; contig < run.lengths.size(); ++contig) {
    coverage.push_back(simulate_contig(run, contig, random));
  }
  return coverage;
}

inline SimulatedCalls call_coverage(const SimulatedRun& run, Coverage coverage) {
  DepthFitSettings settings;
  settings.part_length =
      mean_simulated_length +
      (std::pow(mean_simulated_length - least_simulated_length, 2) / mean_simulated_length);
  for (std::size_t contig = 0; contig < run.lengths.size(); ++contig) {
    settings.regions.push_back({contig, 0, run.lengths[contig], 2});
  }
  SimulatedCalls calls{fit_depth(std::move(coverage), settings), {}};
  const double bases_per_count = bases_per_count_of(calls.model);
  for (const PloidyRegion& region : settings.regions) {
    segment_region(region,
                   {plain_borders(calls.model.coverage[region.contig].size(), region.end), {}},
                   calls.model, bases_per_count, calls.found);
  }
  return calls;
}

inline SimulatedCalls call_simulated(const SimulatedRun& run, std::uint64_t seed) {
  return call_coverage(run, simulate_coverage(run, seed));
}

/// The change with the right direction that shares half of its length with the planted one, or
/// null.
inline const CopyNumberSegment* match_of(const PlantedChange& planted, const Segmentation& found) {
  const auto match = std::ranges::find_if(found.changes, [&](const CopyNumberSegment& one) {
    return one.contig == planted.contig && (one.direction() > 0) == (planted.copies > 2) &&
           2 * (std::min(one.end, planted.end) - std::max(one.start, planted.start)) >
               std::max(one.end - one.start, planted.end - planted.start);
  });
  return match == found.changes.end() ? nullptr : &*match;
}

}  // namespace rescaf::call
