#include "jobs/call/samples/sample.hpp"

#include <cmath>

#include "jobs/call/call_log.hpp"
#include "jobs/call/copy_number_log.hpp"
#include "pipeline/stage_progress.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

CallRun run_figures(const SampleScan& scan, const ErrorModel& errors,
                    const call::CalledSample& sample) {
  const MoleculeCounts& counts = scan.counts;
  return {static_cast<double>(counts.molecules),
          static_cast<double>(counts.placed),
          static_cast<double>(counts.long_molecules),
          static_cast<double>(counts.long_placed),
          errors.miss_rate,
          errors.false_rate,
          sample.depth,
          needed_depth(sample, *scan.genome),
          static_cast<double>(counts.confident),
          static_cast<double>(scan.sums.duplicates.count()),
          std::round(scan.sums.depth.part_length()),
          scan.sums.depth.covered_fraction(),
          counts.has_scale_changed ? 1.0 : 0.0,
          counts.has_share_changed ? 1.0 : 0.0};
}

}  // namespace

Sample::Sample(std::unique_ptr<SampleSource> source, call::CalledSample settings,
               InputMapType maps_are)
    : source_(std::move(source)), settings_(std::move(settings)) {
  settings_.is_consensus_maps =
      maps_are == InputMapType::by_length
          ? static_cast<double>(source_->n50) > call::params::max_molecule_n50
          : maps_are == InputMapType::consensus;
}

call::TiledMolecules Sample::tiled(const call::Genome& genome) const {
  return {tiles_, [this, &genome](call::GenomeTile tile) {
            return source_->molecules_in(tile.with_margin(), genome, settings_.is_consensus_maps);
          }};
}

void Sample::call_alone(const call::Genome& genome, const call::DepthRequest& request,
                        bool is_one_of_several) {
  SampleScan scan(genome, settings_.is_consensus_maps);
  if (settings_.keeps_examples) {
    scan.entries.emplace();
  }
  source_->scan(scan);
  tiles_.assign(scan.tiles.begin(), scan.tiles.end());
  entries = std::move(scan.entries).value_or(XmapEntries());
  are_names_numbers = scan.are_names_numbers;
  settings_.depth = scan.sums.depth.usual();
  depth = call::depth_of_sample(
      settings_.is_consensus_maps ? call::BinnedDepth(genome) : scan.sums.depth, genome, request);
  settings_.ploidies = depth.genotyped;
  run = run_figures(scan, errors(), settings_);
  const std::string prefix = is_one_of_several ? quote(name()) + ": " : "";
  log_run(prefix, settings_, run);
  log_sex(prefix, depth, request);
  calls = call::call_variants(tiled(genome), scan.sums, depth, genome, settings_,
                              is_one_of_several ? with_bar : with_progress);
  log::debug("all molecules share {:.0f}% of one's error in an interval",
             100 * std::sqrt(calls.errors.shared.fraction_at(0)));
}

call::JointSample Sample::as_joint(std::span<const ReferenceMap> maps) const {
  return {&settings_, &calls, [this, maps](const auto& use) {
            const SampleGenome own(maps, errors());
            use(own.genome, tiled(own.genome));
          }};
}

}  // namespace rescaf
