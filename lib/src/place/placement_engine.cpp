#include "place/placement_engine.hpp"

#include "place/label_pairing.hpp"

namespace rescaf {
namespace {

KnownErrors with_resolution(KnownErrors known, std::span<const ReferenceMap> reference,
                            std::span<const Molecule> sample) {
  check_errors(known);
  known.resolution = learn_resolution(reference, sample, known);
  return known;
}

}  // namespace

KnownErrors all_known(const ErrorModel& model) {
  KnownErrors known;
  for (const ErrorParameter& parameter : error_parameters()) {
    known.*parameter.known = model.*parameter.value;
  }
  return known;
}

void one_by_one(std::size_t count, const std::function<void(std::size_t)>& work) {
  for (std::size_t i = 0; i < count; ++i) {
    work(i);
  }
}

PlacementEngine::PlacementEngine(std::span<const ReferenceMap> reference,
                                 std::span<const Molecule> sample, KnownErrors known,
                                 const ForEach& for_each)
    : known_(with_resolution(known, reference, sample)),
      reference_(reference, known_.resolution.value_or(0)),
      rates_(learn_errors(reference_, sample, known_, for_each)) {}

std::vector<Placement> PlacementEngine::place(const Molecule& molecule, Seeding seeding,
                                              std::size_t secondary,
                                              const OnParts& on_parts) const {
  static thread_local MoleculeSearch search;
  const std::vector<PlacedChain> parts =
      search.run(molecule, reference_, rates_,
                 {.seeding = seeding, .selector = {}, .alternatives = secondary});
  if (on_parts) {
    on_parts(parts, search.query());
  }
  std::vector<Placement> placements;
  for (const PlacedChain& part : parts) {
    pair_labels(part, search.query(), reference_.resolved_sites, model(), placements);
    const std::size_t first_alternative = placements.size();
    for (const Chain& alternative : part.alternatives) {
      pair_labels({alternative}, search.query(), reference_.resolved_sites, model(), placements);
    }
    for (Placement& placement : std::span(placements).subspan(first_alternative)) {
      placement.is_secondary = true;
    }
  }
  return placements;
}

struct Placer::State {
  PlacementEngine engine;
};

Placer::Placer(std::span<const ReferenceMap> reference, const ErrorModel& model)
    : Placer(reference, {}, all_known(model)) {}

Placer::Placer(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
               const KnownErrors& known)
    : state_(new State{{reference, sample, known, one_by_one}}) {}

const ErrorModel& Placer::model() const {
  return state_->engine.model();
}

std::vector<Placement> Placer::place(const Molecule& molecule) const {
  return state_->engine.place(molecule);
}

std::vector<Placement> Placer::place(const Molecule& molecule, std::size_t secondary) const {
  return state_->engine.place(molecule, Seeding::adaptive, secondary);
}

}  // namespace rescaf
