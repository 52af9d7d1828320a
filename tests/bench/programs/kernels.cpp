#include <benchmark/benchmark.h>

#include "assign/score.hpp"
#include "assign/solver.hpp"
#include "workload.hpp"

namespace rescaf {
namespace {

const Workload& contig() {
  static const Workload workload(1, 200'000, 1'000'000);
  return workload;
}

void std_merge(benchmark::State& state) {
  const auto& [sites, fragments] = contig();
  std::vector<Position> merged(sites.size() + fragments.size());
  while (state.KeepRunning()) {
    // NOLINTNEXTLINE(modernize-use-ranges): this very function is the yardstick
    std::merge(fragments.begin(), fragments.end(), sites.begin(), sites.end(), merged.begin());
    benchmark::DoNotOptimize(merged.data());
    benchmark::ClobberMemory();
  }
}

void linear_sweep(benchmark::State& state) {
  const auto& [sites, fragments] = contig();
  std::vector<SiteIndex> choice(fragments.size());
  LinearSweep sweep;
  while (state.KeepRunning()) {
    sweep.many_to_one(fragments, sites, choice);
  }
}

/// With the order check, the tie rules and the score.
void whole_solver(benchmark::State& state, const Objective& objective) {
  Workload workload = contig();
  std::vector<SiteIndex> choice(workload.fragments.size());
  Solver solver(objective);
  while (state.KeepRunning()) {
    solver.solve(workload.fragments, {workload.sites}, choice);
    benchmark::DoNotOptimize(
        score_of(workload.fragments, {workload.sites}, choice, solver.objective()));
  }
}

BENCHMARK(std_merge);
BENCHMARK(linear_sweep);
BENCHMARK_CAPTURE(whole_solver, default, Objective{});
BENCHMARK_CAPTURE(whole_solver, tolerance, Objective{Model::many_to_one, 100, 100});

}  // namespace
}  // namespace rescaf
