#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rescaf {

/// A run of at least this many N is a gap. It is NCBI's threshold.
inline constexpr std::int64_t least_gap_bases = 10;

/// The bases that a letter of either case may stand for, as bits: A 1, C 2, G 4, T (or U) 8.
/// Zero for anything but an IUPAC nucleotide letter.
std::uint8_t iupac_bases(char letter);

/// IUPAC nucleotide letters keep their case; any other, such as X, stays as it is.
std::string reverse_complement(std::string_view letters);

}  // namespace rescaf
