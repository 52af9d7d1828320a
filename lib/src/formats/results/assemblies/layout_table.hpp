#pragma once

#include <array>
#include <string_view>

namespace rescaf {

inline constexpr std::string_view layout_header =
    "contig\tstart\tend\tcontig_length\tsites\tstatus\tobject\tobject_start\tobject_"
    "end\tstrand\tgap\t"
    "map\tmap_start\tmap_end\tmap_strand\tmap_length\tmapq\tbreak_start\tbreak_end";

/// The first release of the table lacks these.
inline constexpr std::string_view later_layout_columns = "\tblame\tmap_cuts\tn_bases";

/// In the order of Blame.
inline constexpr auto blame_names = std::to_array<std::string_view>({"contig", "map", "doubt"});

/// In the order of ContigStatus.
inline constexpr auto status_names = std::to_array<std::string_view>(
    {"placed", "misassembled", "ambiguous", "unsure-strand", "overlapped", "no-fit",
     "too-few-sites", "empty", "in-doubt", "trimmed"});

}  // namespace rescaf
