#pragma once

#include <string>

#include "formats/results/placements/placed.hpp"
#include "jobs/place/output/tally.hpp"

namespace rescaf {

LabelStatus fate_of(const PlacedLabel& label, const PlacedPart& part);

/// Empty for BED.
std::string labels_header(bool is_tsv);

/// A row of a mapping, with three columns more.
void append_label_row(const PlacedLabel& label, const LabelStatus& fate, const PlacedPart& part,
                      const SiteCatalog& catalog, bool is_tsv, std::string& out);

}  // namespace rescaf
