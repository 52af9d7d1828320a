#pragma once

#include <optional>

#include "formats/results/bam/placed_bam.hpp"
#include "jobs/samples/sample_source.hpp"

namespace rescaf {

/// A sample whose molecules are in a BAM. They are read by region if it has an index, and otherwise
/// from a copy on disk.
class BamSample : public SampleSource {
 public:
  /// Reads the header. There are `samples` in all.
  BamSample(std::string path, std::string temp_dir, std::size_t samples);

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const BamHeader& header() const { return header_; }

  /// Gives each of the header's contigs its index in the reference, which has `contigs`. One
  /// without sites may have none.
  void set_contigs(std::vector<std::optional<std::uint32_t>> in_reference, std::size_t contigs);

  void scan(SampleScan& out) override;
  void prepare_regions(const call::Genome& genome) override;

 private:
  [[nodiscard]] std::vector<PlacedMolecule> fetch(call::AxisRange range,
                                                  const call::Genome& genome) const override;
  void reopen();
  RecordFacts decode(const bam1_t& record, PlacedMolecule& molecule) const;

  std::string path_;
  std::string temp_dir_;
  std::size_t samples_;
  std::unique_ptr<PlacedBam> bam_;
  std::string file_;
  BamHeader header_;
  std::vector<std::optional<std::uint32_t>> in_reference_;
  std::vector<std::optional<std::uint32_t>> in_header_;
  std::unique_ptr<MoleculeStore> store_;
};

}  // namespace rescaf
