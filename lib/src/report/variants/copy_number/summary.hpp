#pragma once

#include <string>

#include "formats/annotations/cytobands.hpp"
#include "report/variants/call_set.hpp"

// A sample's copy number in a cytogeneticist's terms. All results are markup.
namespace rescaf {

/// To follow "The sample has". It names the largest changes, and is empty if there are none.
std::string copy_findings(const CallSet& set, const ReportedCopies& copies, const Cytobands& bands);

/// The sex chromosomes, the baseline, and how small a change the run could have shown.
std::string copy_paragraph(const CallSet& set, const ReportedCopies& copies);

/// A row for each change and each loss of heterozygosity, in about `most_bytes` at most.
std::string copy_change_table(const CallSet& set, const ReportedCopies& copies,
                              const Cytobands& bands, std::size_t most_bytes);

}  // namespace rescaf
