#include "jobs/samples/raw_sample.hpp"

#include "jobs/place/place_all.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/place/sample_name.hpp"

namespace rescaf {
namespace {

/// Places the molecules while it passes over them.
class RawSample : public SampleSource {
 public:
  RawSample(const PlaceJob& job, std::shared_ptr<Placing> placing, PlaceWriter* writer)
      : placing_(std::move(placing)), writer_(writer), store_(job.temp_dir, 1) {
    name = sample_name_of(job.sample, job.molecules);
    errors = placing_->engine.model();
    n50 = placing_->molecules.sample_n50();
  }

  void scan(SampleScan& out) override {
    const auto on_molecule = [&](const PlacedMolecule& molecule) -> InTurn {
      return [&out, this, own = out.prepare(molecule, &store_)] { out.add(own, true, &store_); };
    };
    out.counts = place_all(placing_->molecules, placing_->engine, 0,
                           {writer_, nullptr, on_molecule, out.entries ? &*out.entries : nullptr});
    out.are_names_numbers = placing_->molecules.source().are_numbered();
    if (writer_ != nullptr) {
      writer_->finish(out.counts);
    }
    placing_->log_outcome(out.counts);
  }

 private:
  [[nodiscard]] std::vector<PlacedMolecule> fetch(call::AxisRange range,
                                                  const call::Genome& /*genome*/) const override {
    return store_.read(range);
  }

  std::shared_ptr<Placing> placing_;
  PlaceWriter* writer_;
  MoleculeStore store_;
};

}  // namespace

OpenSamples open_raw_sample(const PlaceJob& job, std::span<const Enzyme> enzymes,
                            const OnSequence& on_sequence, PlaceWriter* writer) {
  const auto placing = std::make_shared<Placing>(job, enzymes, job.errors, on_sequence);
  if (writer != nullptr) {
    writer->begin(placing->sites.catalog, placing->maps, enzymes, placing->molecules,
                  placing->engine.model());
  }
  OpenSamples samples{{placing, &placing->sites}, placing->maps, {}};
  samples.sources.push_back(std::make_unique<RawSample>(job, placing, writer));
  return samples;
}

}  // namespace rescaf
