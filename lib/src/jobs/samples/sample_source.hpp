#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "call/caller.hpp"
#include "jobs/place/output/tally.hpp"
#include "jobs/place/output/xmap_entries.hpp"
#include "jobs/samples/molecule_store.hpp"
#include "pipeline/sites/load_sites.hpp"

namespace rescaf {

/// The reference as one sample's instrument resolves it.
struct SampleGenome {
  SampleGenome(std::span<const ReferenceMap> maps, const ErrorModel& errors)
      : sites(maps, errors.resolution), genome(sites, errors) {}
  SampleGenome(const SampleGenome&) = delete;
  SampleGenome& operator=(const SampleGenome&) = delete;
  ~SampleGenome() = default;

  ResolvedSites sites;
  call::Genome genome;
};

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

  /// Passes over all molecules. Call it or the next once, before `molecules_in`.
  virtual void scan(SampleScan& out) = 0;
  /// Passes over them only if that is needed to read them by region.
  virtual void prepare_regions(const call::Genome& genome);

  /// As `call::molecules_within`. Threads may call it at once.
  [[nodiscard]] std::vector<AlignedMolecule> molecules_in(call::AxisRange range,
                                                          const call::Genome& genome,
                                                          bool keeps_duplicates) const {
    return call::molecules_within(range, fetch(range, genome), genome, keeps_duplicates);
  }

  std::string name;
  ErrorModel errors;
  Position n50 = 0;  ///< Of its first molecules.

 private:
  /// At least the molecules in a range, in any order.
  [[nodiscard]] virtual std::vector<PlacedMolecule> fetch(call::AxisRange range,
                                                          const call::Genome& genome) const = 0;
};

/// The samples of a job, and the reference that they lie on.
struct OpenSamples {
  std::shared_ptr<const LoadedSites> sites;
  std::vector<ReferenceMap> maps;
  std::vector<std::unique_ptr<SampleSource>> sources;
};

}  // namespace rescaf
