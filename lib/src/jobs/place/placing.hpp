#pragma once

#include "jobs/place/output/tally.hpp"
#include "jobs/place/sampled_molecules.hpp"
#include "pipeline/molecules/open_molecules.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "place/placement_engine.hpp"
#include "rescaf/jobs/place.hpp"

namespace rescaf {

/// Throws UsageError for what is wrong with the settings that Placing reads.
void check_placing(const PlaceJob& job);

/// The job's sites. The motifs of the molecules' labels choose a channel of a CMAP.
LoadedSites load_reference(const PlaceJob& job, std::span<const Enzyme> enzymes,
                           std::vector<std::string> motifs, const OnSequence& on_sequence);

std::vector<std::string> molecule_paths(const PlaceJob& job);

/// A job of `place` with the molecules and errors of another job, which has no reference yet.
template <class Job>
PlaceJob with_molecules_of(const Job& job, int channel) {
  PlaceJob own;
  own.molecules = job.molecules;
  own.more_molecules = job.more_molecules;
  own.channel = channel;
  own.errors = job.errors;
  return own;
}

/// The same, with a reference.
template <class Job, class Input>
PlaceJob with_inputs_of(const Job& job, const Input& input) {
  PlaceJob own = with_molecules_of(job, input.channel);
  own.sites = input.sites;
  own.site_anchor = input.site_anchor;
  own.reference = input.reference;
  own.key = input.key;
  own.temp_dir = input.temp_dir;
  return own;
}

/// What a run of `place`, and its plan, begin with: the inputs opened and the errors learnt.
struct Placing {
  Placing(const PlaceJob& job, std::span<const Enzyme> enzymes, const KnownErrors& known,
          const OnSequence& on_sequence = {});

  /// With what points to a wrong input, unless the first molecules have shown that.
  void log_outcome(const MoleculeCounts& counts, std::string_view prefix = "") const;

  LoadedSites sites;
  SampledMolecules molecules;
  std::vector<ReferenceMap> maps;
  PlacementEngine engine;
  bool has_warned = false;  ///< That the first molecules point to a wrong input.

 private:
  Placing(const PlaceJob& job, std::span<const Enzyme> enzymes, const KnownErrors& known,
          const OnSequence& on_sequence, MoleculeFiles files);
};

}  // namespace rescaf
