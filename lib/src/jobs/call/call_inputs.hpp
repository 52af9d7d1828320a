#pragma once

#include <deque>
#include <optional>

#include "formats/annotations/cytobands.hpp"
#include "jobs/call/input/given_records.hpp"
#include "jobs/call/input/relations.hpp"
#include "jobs/call/output/vcf/gene_notes.hpp"
#include "jobs/call/samples/panel_depths.hpp"
#include "jobs/call/samples/sample.hpp"

namespace rescaf {

/// The inputs of one run of `call`, read and checked against each other before any long work.
struct CallInputs {
  /// `sequences` is null if the reference has no letters.
  CallInputs(const CallJob& job, OpenSamples open, const SequenceStore* sequences);
  CallInputs(const CallInputs&) = delete;
  CallInputs& operator=(const CallInputs&) = delete;
  ~CallInputs() = default;

  [[nodiscard]] const call::Genome& genome() const { return first_genome.genome; }
  /// Whether every variant is genotyped in every sample.
  [[nodiscard]] bool is_joint() const { return names.size() > 1 || given; }
  /// Whether ids name a place, so that they do not depend on what else is called.
  [[nodiscard]] bool names_by_place() const { return is_joint() || !wanted.is_everything(); }

  std::shared_ptr<const LoadedSites> sites;
  std::vector<ReferenceMap> maps;
  ReferenceBases letters;
  SampleGenome first_genome;  ///< All samples have the same axis, so this also serves the outputs.
  std::vector<std::string> names;
  Relations relations;
  WantedRegions wanted;
  ExcludedRegions excluded;
  GeneNotes genes;
  std::optional<GivenRecords> given;
  std::optional<call::AxisRanges> called_ranges;
  Cytobands bands;
  std::vector<std::optional<double>> centromeres;  ///< For each contig, by those bands.
  call::DepthRequest depth_request;                ///< What holds for all samples.
  PanelDepths panel;
  std::deque<Sample> samples;
};

}  // namespace rescaf
