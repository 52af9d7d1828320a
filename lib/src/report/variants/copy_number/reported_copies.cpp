#include "report/variants/copy_number/reported_copies.hpp"

#include <algorithm>

namespace rescaf {

std::vector<CopySegment> ReportedCopies::changes() const {
  std::vector<CopySegment> changes;
  // The rows of one change have the same figures, and only other changes lie between them.
  std::ptrdiff_t first_candidate = 0;
  for (const CopySegment& one : segments) {
    const auto same = std::find_if(
        changes.begin() + first_candidate, changes.end(), [&](const CopySegment& earlier) {
          return one.interval && earlier.contig == one.contig && earlier.interval == one.interval &&
                 earlier.estimate == one.estimate && earlier.ploidy == one.ploidy;
        });
    if (one.direction == 0) {
      first_candidate = changes.empty() || changes.back().extent == call::SegmentExtent::part
                            ? std::ssize(changes)
                            : first_candidate;
    } else if (same != changes.end()) {
      same->end = std::max(same->end, one.end);
    } else {
      changes.push_back(one);
    }
  }
  return changes;
}

}  // namespace rescaf
