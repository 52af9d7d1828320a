#include "assemble/assembler.hpp"
#include "in_memory/held_samples.hpp"
#include "jobs/assemble/assemble_log.hpp"
#include "jobs/assemble/map_files.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/molecules/replay.hpp"
#include "pipeline/parallel.hpp"
#include "place/learn/learn.hpp"
#include "rescaf/assemble.hpp"

namespace rescaf {

AssembledMaps assemble_maps(std::span<const MoleculeRecord> molecules,
                            const AssembleOptions& options) {
  const std::string name = "the molecules";
  check_errors(options.errors);
  check_records(molecules, name);
  const std::vector<Molecule> all = views_of(molecules);
  const assemble::Usable usable = assemble::usable_of(all);
  check_molecules(all, usable, name);
  AssembledMaps result;
  with_threads(threads_to_use(options.threads), [&] {
    assemble::Assembler assembler(usable.molecules, options.errors, for_each_number);
    const assemble::RoundSums last = assembler.run_to_end(for_each_number);
    log_assembly(assembler.result(), last, all, name);
    result = {site_maps_of(assembler.result()), {}, assembler.state().errors};
    for (const assemble::ConsensusMap& map : assembler.result()) {
      result.details.push_back({map.molecules, std::string(name_of(map.causes[0])),
                                std::string(name_of(map.causes[1]))});
    }
  });
  return result;
}

}  // namespace rescaf
