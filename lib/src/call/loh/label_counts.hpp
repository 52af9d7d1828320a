#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "call/genome.hpp"
#include "maps/alignment.hpp"

namespace rescaf::call {

/// How often each site of the reference is labelled, and where molecules have labels without one.
class LabelCounts {
 public:
  struct SiteCount {
    std::uint16_t molecules = 0;
    std::uint16_t labelled = 0;
  };

  /// The genome must outlive it.
  explicit LabelCounts(const Genome& genome);

  void add(const AlignedMolecule& molecule);

  /// One for each of the genome's site clusters.
  [[nodiscard]] std::span<const SiteCount> sites() const { return sites_; }
  /// The labels without a site, in each cell of `extra_label_cell` along the contig.
  [[nodiscard]] std::span<const std::uint16_t> extra_labels(std::size_t contig) const {
    return extra_labels_[contig];
  }

 private:
  void add_part(const AlignedPart& part, std::span<const double> labels);

  const Genome* genome_;
  std::vector<SiteCount> sites_;
  std::vector<std::vector<std::uint16_t>> extra_labels_;
};

}  // namespace rescaf::call
