// Prints the smallest fraction of cells in which a change is found, and the false changes, on
// simulated depth with the noise of a real human run.
#include <fmt/format.h>

#include <string>

#include "call/simulated_depth.hpp"

namespace rescaf::call {
namespace {

constexpr std::uint64_t published_seed = 50'000;

/// As long as the human autosomes, roughly.
std::vector<double> human_lengths() {
  std::vector<double> lengths(22);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    lengths[i] = 225e6 - (8.5e6 * static_cast<double>(i));
  }
  return lengths;
}

/// Each genome has a change on every fourth chromosome, so that a few genomes give many trials.
double share_found(SimulatedRun run, double length, double change) {
  constexpr std::uint64_t genomes = 4;
  for (std::size_t contig = 2; contig < run.lengths.size(); contig += 4) {
    run.changes.push_back(length > 0 ? PlantedChange{contig, 5e6, 5e6 + length, 2 + change}
                                     : PlantedChange{contig, 0, run.lengths[contig], 2 + change});
  }
  double found = 0;
  for (std::uint64_t seed = published_seed; seed < published_seed + genomes; ++seed) {
    const SimulatedCalls calls = call_simulated(run, seed);
    for (const PlantedChange& planted : run.changes) {
      found += match_of(planted, calls.found) != nullptr ? 1 : 0;
    }
  }
  return found / static_cast<double>(genomes * run.changes.size());
}

/// By bisection, in steps of 5%.
std::string smallest_fraction(const SimulatedRun& run, double length, double direction) {
  int low = 0;
  int high = 21;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    (share_found(run, length, direction * 0.05 * middle) >= 0.9 ? high : low) = middle;
  }
  return high > 20 ? "not found" : fmt::format("{}%", 5 * high);
}

std::string false_changes(const SimulatedRun& run, std::uint64_t genomes) {
  int with_false = 0;
  for (std::uint64_t seed = published_seed; seed < published_seed + genomes; ++seed) {
    with_false += call_simulated(run, seed).found.changes.empty() ? 0 : 1;
  }
  return fmt::format("{} of {}", with_false, genomes);
}

void print_human_table() {
  fmt::print(
      "\n| depth | loss of 3 Mb | loss of 10 Mb | loss of 25 Mb | trisomy | normal genomes with a "
      "false change |\n|---|---|---|---|---|---|\n");
  for (const double depth : {30, 80, 300}) {
    SimulatedRun run;
    run.lengths = human_lengths();
    run.depth = depth;
    fmt::print("| {}x | {} | {} | {} | {} | {} |\n", depth, smallest_fraction(run, 3e6, -1),
               smallest_fraction(run, 10e6, -1), smallest_fraction(run, 25e6, -1),
               smallest_fraction(run, 0, 1), false_changes(run, 40));
  }
}

std::string found_in_small_genome(SimulatedRun run, const PlantedChange& planted) {
  constexpr std::uint64_t genomes = 200;
  run.changes = {planted};
  int found = 0;
  for (std::uint64_t seed = published_seed; seed < published_seed + genomes; ++seed) {
    found += match_of(planted, call_simulated(run, seed).found) != nullptr ? 1 : 0;
  }
  return fmt::format("{} of {}", found, genomes);
}

void print_wave_table() {
  fmt::print(
      "\n| waves | trisomy in 25% | loss of 10 Mb in 30% | normal genomes with a false change |\n"
      "|---|---|---|---|\n");
  for (const auto& [deviation, length] :
       {std::pair(0.0, 1e6), {0.05, 1e6}, {0.075, 0.7e6}, {0.05, 3e6}, {0.1, 3e6}}) {
    SimulatedRun run;
    run.wave_deviation = deviation;
    run.wave_length = length;
    fmt::print("| {:g}% over {:g} Mb | {} | {} | {} |\n", 100 * deviation, length / 1e6,
               found_in_small_genome(run, {1, 0, 25e6, 2.25}),
               found_in_small_genome(run, {1, 7e6, 17e6, 1.7}), false_changes(run, 200));
  }
}

}  // namespace
}  // namespace rescaf::call

int main() {  // NOLINT(bugprone-exception-escape): a benchmark may end that way
  rescaf::call::print_wave_table();
  rescaf::call::print_human_table();
}
