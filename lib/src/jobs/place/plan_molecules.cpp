#include "jobs/place/plan_molecules.hpp"

#include "formats/results/plan.hpp"
#include "jobs/place/placing.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/progress.hpp"

namespace rescaf {

PlaceJob as_place_job(const PlanJob& job) {
  const AssignInput& input = job.input;
  const AssignInput unset;
  if (!input.fragments.empty() || !input.query_cmap.empty() || !input.contigs.empty() ||
      input.anchor != unset.anchor || input.alignments != unset.alignments ||
      input.stretch != unset.stretch || input.wrap || input.ignore_chr_prefix) {
    throw UsageError(
        "beside --molecules, plan takes only the reference, the channel and the errors, as "
        "`rescaf place` does");
  }
  PlaceJob place = with_inputs_of(job, input);
  check_placing(place);
  return place;
}

void plan_molecules(const PlaceJob& job, int shards, OutputFile& out) {
  Placing placing(job, find_enzymes(job.reference.enzymes), job.errors);
  Progress progress("counting", "molecules");
  std::vector<std::uint32_t> prints;
  for (MoleculeRecord molecule; placing.molecules.next(molecule);) {
    prints.push_back(print_of(molecule.name));
    if (prints.size() % 4096 == 0) {
      progress.update(prints.size(), placing.molecules.share_read());
    }
  }
  // The molecules that identify a shard. With fewer, its table of unplaced molecules may hold none
  // of them. With more, the plan grows. Chosen, not tuned.
  constexpr std::int64_t opening_molecules = 1000;
  MoleculePlan plan{shards, std::ssize(prints), placing.engine.model(), {}};
  for (int shard = 0; shard < shards; ++shard) {
    const std::int64_t first = plan.end_of(shard);
    plan.openings.emplace_back(
        prints.begin() + first,
        prints.begin() + std::min(first + opening_molecules, plan.end_of(shard + 1)));
  }
  write_plan(plan, out);
  log::info("dealt {} out to {}", counted(prints.size(), "molecule"),
            counted(static_cast<std::uint64_t>(shards), "shard"));
}

}  // namespace rescaf
