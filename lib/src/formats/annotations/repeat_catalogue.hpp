#pragma once

#include <string_view>
#include <vector>

#include "formats/annotations/repeat_loci.hpp"

namespace rescaf {

/// What --loci takes for the built-in catalogue.
inline constexpr std::string_view catalogue_name = "GRCh38";

/// The well-known repeat loci of GRCh38.
std::vector<RepeatLocus> catalogue_loci();

/// The length in GRCh38 of a chromosome that the catalogue names, and else 0.
Position catalogue_contig_length(std::string_view contig);

}  // namespace rescaf
