#include "in_memory/held_samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "jobs/place/place_all.hpp"
#include "jobs/place/place_log.hpp"
#include "pipeline/molecules/replay.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "pipeline/sites/site_maps.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

class HeldSample final : public SampleSource {
 public:
  /// The index of the reference is built again for `scan`, so that only one sample holds one.
  HeldSample(const SampleMolecules& sample, std::shared_ptr<const LoadedSites> sites)
      : molecules_(sample.molecules), sites_(std::move(sites)) {
    name = sample.name;
    const SampledMolecules first(replay(molecules_, name));
    errors = PlacementEngine(as_reference_maps(sites_->catalog), first.sample(), sample.errors,
                             for_each_number)
                 .model();
    n50 = first.sample_n50();
  }

  void scan(SampleScan& out) override {
    const std::vector<ReferenceMap> maps = as_reference_maps(sites_->catalog);
    const PlacementEngine engine(maps, {}, all_known(errors), for_each_number);
    SampledMolecules molecules(replay(molecules_, name));
    const auto on_molecule = [&](const PlacedMolecule& molecule) -> InTurn {
      return [&out, this, molecule, own = out.prepare(molecule, nullptr)] {
        out.add(own, true, nullptr);
        keep(molecule, own.tiles);
      };
    };
    out.counts = place_all(molecules, engine, 0, {nullptr, nullptr, on_molecule});
    if (!check_labels(out.counts, name)) {
      check_fit(out.counts, maps, errors);
    }
  }

 private:
  void keep(const PlacedMolecule& molecule, std::span<const call::GenomeTile> tiles) {
    for (const call::GenomeTile tile : tiles) {
      by_tile_[tile].push_back(placed_.size());
    }
    if (!tiles.empty()) {
      placed_.push_back(molecule);
    }
  }

  [[nodiscard]] std::vector<PlacedMolecule> fetch(call::AxisRange range,
                                                  const call::Genome& /*genome*/) const override {
    std::vector<PlacedMolecule> near;
    for (const call::GenomeTile tile : call::tiles_covering(range)) {
      if (const auto found = by_tile_.find(tile); found != by_tile_.end()) {
        std::ranges::transform(found->second, std::back_inserter(near),
                               [&](std::size_t number) { return placed_[number]; });
      }
    }
    return near;
  }

  std::span<const MoleculeRecord> molecules_;
  std::shared_ptr<const LoadedSites> sites_;
  std::vector<PlacedMolecule> placed_;
  std::map<call::GenomeTile, std::vector<std::size_t>> by_tile_;
};

}  // namespace

void check_records(std::span<const MoleculeRecord> molecules, const std::string& name) {
  for (std::size_t number = 0; const MoleculeRecord& molecule : molecules) {
    if (const std::string fault = fault_of_labels(molecule); !fault.empty()) {
      throw UsageError(
          fmt::format("{}: molecule {} ({}) {}", name, number, quote(molecule.name), fault));
    }
    ++number;
  }
}

OpenSamples open_held_samples(std::span<const SiteMap> reference,
                              std::span<const SampleMolecules> samples) {
  const auto sites = std::make_shared<LoadedSites>(as_loaded_sites(reference, "the reference"));
  if (sites->catalog.positions.empty()) {
    throw UsageError("the reference has no sites; digest it with the molecules' enzyme");
  }
  check_circles(sites->catalog, sites->name);
  for (const SampleMolecules& sample : samples) {
    check_records(sample.molecules, sample.name);
  }
  OpenSamples open{sites, as_reference_maps(sites->catalog), {}};
  for (const SampleMolecules& sample : samples) {
    open.sources.push_back(std::make_unique<HeldSample>(sample, sites));
  }
  return open;
}

}  // namespace rescaf
