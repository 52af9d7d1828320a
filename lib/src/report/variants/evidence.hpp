#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/results/own_table.hpp"
#include "report/variants/call_set.hpp"

namespace rescaf {

/// The molecules at one break of a call.
struct BreakView {
  struct Row {
    std::string molecule;
    Position start = 0;
    Position end = 0;
    std::vector<Position> positions;
  };

  std::string contig;
  Row reference;
  Row allele;
  std::vector<Row> without;
  std::vector<Row> with;
  std::size_t sample = 0;  ///< An index into `CallSet::samples`.
};

using BreakViews = std::map<std::string, std::vector<BreakView>, std::less<>>;

/// Of these calls, by their ids. Throws Error if the table lacks one, or has it elsewhere. Given
/// variants may share an id, so they are not checked.
BreakViews read_evidence(OwnTable table, const CallSet& set,
                         const std::vector<const ReportedCall*>& wanted);

}  // namespace rescaf
