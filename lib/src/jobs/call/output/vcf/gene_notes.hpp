#pragma once

#include <string>
#include <vector>

#include "formats/annotations/genes.hpp"
#include "formats/results/variants/vcf_record.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

/// A variant, as far as its genes depend on it.
struct VariantSpan {
  call::SvType type{};
  Locus start;
  Locus end;
  bool is_inverted_copy = false;
  /// For a breakend, the directions in which the sample reaches `start` and leaves `end`.
  int start_direction = 1;
  int end_direction = 1;
};

/// Names the genes of --genes at a variant.
class GeneNotes {
 public:
  /// Throws Error if the sites have none of the genes' contigs. An empty path gives no genes.
  GeneNotes(const std::string& path, const LoadedSites& sites);

  [[nodiscard]] bool has_genes() const { return !by_contig_.empty(); }

  /// Adds GENES, BREAKPOINT_GENES and FUSION, where each has any.
  void add_to(std::vector<VcfField>& info, const VariantSpan& variant) const;

  /// Adds GENES for a gain or loss that has no junction of its own.
  void add_covered_to(std::vector<VcfField>& info, const Locus& start, const Locus& end) const;

 private:
  using GeneList = std::vector<const Gene*>;

  [[nodiscard]] GeneList overlapping(std::size_t contig, Position low, Position high) const;
  [[nodiscard]] GeneList at(const Locus& breakpoint) const {
    return overlapping(breakpoint.contig, breakpoint.low, breakpoint.high);
  }
  [[nodiscard]] GeneList certainly_affected(const VariantSpan& variant) const;
  [[nodiscard]] std::vector<std::string> fusions_of(const VariantSpan& variant) const;

  std::vector<std::vector<Gene>> by_contig_;  ///< In the order of their starts.
  Position longest_ = 0;
};

}  // namespace rescaf
