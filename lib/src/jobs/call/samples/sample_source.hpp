#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "call/caller.hpp"
#include "jobs/call/samples/molecule_store.hpp"
#include "jobs/place/output/tally.hpp"
#include "jobs/place/output/xmap_entries.hpp"
#include "pipeline/sites/load_sites.hpp"

namespace rescaf {

/// What one pass over a sample's molecules finds out.
struct SampleScan {
  /// A molecule made ready to be added, on any thread.
  struct Prepared {
    AlignedMolecule aligned;
    std::vector<call::GenomeTile> tiles;
    std::string packed;
  };

  SampleScan(const call::Genome& own, bool are_maps)
      : genome(&own),
        keeps_duplicates(are_maps),
        sums{call::BinnedDepth(own), call::LabelCounts(own), {}, {}, {}} {}

  /// The store may be null.
  [[nodiscard]] Prepared prepare(PlacedMolecule molecule, const MoleculeStore* store) const;
  /// A molecule may come several times, but only once as `is_counted`.
  void add(const Prepared& molecule, bool is_counted, MoleculeStore* store);

  const call::Genome* genome;
  bool keeps_duplicates;  ///< Two haplotypes may have the very same consensus map.
  call::RunSums sums;
  std::set<call::GenomeTile> tiles;
  MoleculeCounts counts;
  std::optional<XmapEntries> entries;  ///< They are filled if they are there.
  bool are_names_numbers = true;
};

/// Where one sample's placed molecules come from.
class SampleSource {
 public:
  SampleSource() = default;
  SampleSource(const SampleSource&) = delete;
  SampleSource& operator=(const SampleSource&) = delete;
  virtual ~SampleSource() = default;

  /// Passes over all molecules. Call it once, before `molecules_near`.
  virtual void scan(SampleScan& out) = 0;

  /// At least the molecules near a tile, in any order. Threads may call it at once.
  [[nodiscard]] virtual std::vector<PlacedMolecule> molecules_near(
      call::GenomeTile tile, const call::Genome& genome) const = 0;

  std::string name;
  ErrorModel errors;
  Position n50 = 0;  ///< Of its first molecules.
};

/// The samples of a job, and the reference that they lie on.
struct OpenSamples {
  std::shared_ptr<const LoadedSites> sites;
  std::vector<ReferenceMap> maps;
  std::vector<std::unique_ptr<SampleSource>> sources;
};

}  // namespace rescaf
