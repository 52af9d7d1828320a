#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

#include "formats/fragment_source.hpp"

namespace rescaf {

/// The fields of a SAM, BAM or CRAM record that rescaf uses.
struct SamRecord {
  std::int32_t contig;
  Position start;
  std::uint16_t flags;
  std::uint8_t mapq;
  std::string_view name;
  std::span<const std::uint32_t> cigar;
};

struct AlignmentCounts {
  void add(const AlignmentCounts& other);
  void log(const std::string& file) const;

  std::uint64_t kept = 0;
  std::array<std::uint64_t, 14> dropped{};  ///< By reason; the first twelve are the flag bits.
};

/// Filters alignments, and turns the rest into rows. Threads may share one.
class AlignmentRows {
 public:
  AlignmentRows(const AlignmentFilter& rules, Anchor anchor, ContigLengths contigs,
                std::string file)
      : rules_(rules), anchor_(anchor), contigs_(std::move(contigs)), file_(std::move(file)) {}

  void add(const SamRecord& alignment, FragmentBlock& block, AlignmentCounts& counts) const;

 private:
  [[nodiscard]] std::optional<std::size_t> reason_to_drop(const SamRecord& alignment) const;

  AlignmentFilter rules_;
  Anchor anchor_;
  ContigLengths contigs_;
  std::string file_;
};

}  // namespace rescaf
