#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/copy_number/segment.hpp"
#include "call/depth_model/sample_depth.hpp"
#include "call/origin/new_variants.hpp"

namespace rescaf::call {

/// A gain or loss, with the copy number of each sample there.
struct CopyVariant {
  [[nodiscard]] bool is_carried_by(std::size_t sample) const {
    const std::optional<CopyNumberSegment>& own = samples[sample];
    return own && own->direction() == change.direction();
  }

  CopyNumberSegment change;  ///< As the sample that shows it best has it.
  std::vector<std::optional<CopyNumberSegment>> samples;  ///< Nothing where all of it is masked.
  std::vector<NewIn> de_novo;
  std::vector<NewIn> somatic;
};

struct SampleCopies {
  const SampleDepth* depth;
  std::span<const CopyNumberSegment> changes;
};

/// Makes one variant of the samples' changes that agree, measures it in the other samples, and
/// notes where it is new. The result is ordered by contig and start.
std::vector<CopyVariant> pool_copy_changes(std::span<const SampleCopies> samples,
                                           std::span<const Family> families,
                                           std::optional<std::size_t> normal);

/// The fraction of the longer of two stretches that lies in both.
double reciprocal_overlap(double start, double end, double other_start, double other_end);

}  // namespace rescaf::call
