#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/bionano/xmap/xmap_writer.hpp"
#include "formats/results/placements/placed.hpp"
#include "jobs/place/output/bam_output.hpp"
#include "jobs/place/output/map_ids.hpp"
#include "jobs/place/output/tally.hpp"
#include "jobs/place/sampled_molecules.hpp"
#include "rescaf/jobs/place.hpp"

namespace rescaf {

PlaceFormat format_of(const PlaceJob& job);

/// The paths of an XMAP's query map, reference map and key; none unless they are asked for.
std::vector<std::string> companion_paths(const PlaceJob& job);

/// All that some consecutive molecules add to the outputs.
struct PlacedText {
  void clear();

  std::string placements;
  std::string query_maps;
  std::string labels;
  std::string unplaced;
  std::string bam_records;
  std::vector<LabelStatus> fates;
  std::vector<PlacedRow> rows;  ///< These two point into the molecules.
  std::vector<UnplacedRow> unplaced_rows;
  MoleculeCounts counts;
};

/// Opens the outputs of `place` at once, so that a wrong path fails before any work.
class PlaceWriter {
 public:
  PlaceWriter(const PlaceJob& job, Outputs& outputs);

  /// Writes the headers. The catalog and the maps must outlive this.
  void begin(const SiteCatalog& catalog, std::span<const ReferenceMap> maps,
             std::span<const Enzyme> enzymes, const SampledMolecules& molecules,
             const ErrorModel& errors);

  [[nodiscard]] bool writes_bam() const { return bam_ != nullptr; }

  /// On any thread. Unless a BAM is written, `placed` needs only its number.
  void format(const MoleculeRecord& molecule, PlacedMolecule placed,
              std::vector<Placement> placements, PlacedText& text) const;

  /// In the molecules' order.
  void write(const PlacedText& text);
  void finish(const MoleculeCounts& counts);

 private:
  void begin_xmap(std::span<const Enzyme> enzymes, const JoinedMolecules& molecules);
  void format_row(const PlacedPart& part, std::int64_t id, PlacedText& text) const;
  void format_labels(const PlacedPart& part, PlacedText& text) const;

  const PlaceJob* job_;
  PlaceFormat format_;
  OutputFile* placements_;
  bool labels_are_tsv_;
  OutputFile* labels_;
  OutputFile* site_table_;
  OutputFile* summary_;
  OutputFile* unplaced_;
  std::vector<OutputFile*> companions_;
  std::unique_ptr<BamOutput> bam_;

  const SiteCatalog* catalog_ = nullptr;
  std::span<const ReferenceMap> maps_;
  std::optional<MapIds> ids_;
  XmapStyle xmap_;
  std::optional<LabelTally> tally_;
  std::uint64_t entries_ = 0;
};

}  // namespace rescaf
