#pragma once

#include <cstdint>
#include <string_view>

// The table of `call --evidence`. A picture is its two maps, in this order, and their molecules.
namespace rescaf::evidence_table {

inline constexpr std::string_view header = "call\tcontig\tkind\tmolecule\tstart\tend\tpositions";
enum : std::uint8_t { call, contig, kind, molecule, start, end, positions, sample };

/// With several samples, this table and that of --support end with this column.
inline constexpr std::string_view sample_column = "\tsample";

inline constexpr std::string_view reference_map = "ref_map";
inline constexpr std::string_view allele_map = "alt_map";
inline constexpr std::string_view without_allele = "ref";
inline constexpr std::string_view with_allele = "alt";

}  // namespace rescaf::evidence_table
