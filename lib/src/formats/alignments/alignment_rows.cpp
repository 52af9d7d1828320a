#include "formats/alignments/alignment_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <htslib/sam.h>

#include <bit>
#include <ranges>
#include <utility>

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr auto reasons = std::to_array<std::string_view>(
    {"paired", "properly paired", "unmapped", "with unmapped mate", "reverse", "with reverse mate",
     "first in pair", "second in pair", "secondary", "failing QC", "duplicate", "supplementary",
     "below --min-mapq", "below --min-clip"});
constexpr std::size_t low_quality = 12;
constexpr std::size_t short_clip = 13;

Position leading_clip(std::ranges::range auto operations) {
  Position clipped = 0;
  for (const std::uint32_t operation : operations) {
    if (bam_cigar_op(operation) != BAM_CSOFT_CLIP && bam_cigar_op(operation) != BAM_CHARD_CLIP) {
      break;
    }
    clipped += bam_cigar_oplen(operation);
  }
  return clipped;
}

bool breaks_a_table(std::string_view name) {
  // Without an early exit, this is vectorised.
  std::uint8_t found = 0;
  for (const char letter : name) {
    found |= static_cast<std::uint8_t>(static_cast<std::uint8_t>(letter) <= '\n');
  }
  return found != 0 && name.find_first_of(std::string_view("\t\n\0", 3)) != std::string_view::npos;
}

}  // namespace

void AlignmentCounts::add(const AlignmentCounts& other) {
  kept += other.kept;
  std::ranges::transform(dropped, other.dropped, dropped.begin(), std::plus{});
}

void AlignmentCounts::log(const std::string& file) const {
  std::uint64_t total = kept;
  std::vector<std::string> parts;
  for (std::size_t reason = 0; reason < reasons.size(); ++reason) {
    total += dropped.at(reason);
    if (dropped.at(reason) > 0) {
      parts.push_back(fmt::format("{} {}", with_commas(dropped.at(reason)), reasons.at(reason)));
    }
  }
  log::info("{}: kept {} of {}{}{}", file, with_commas(kept), counted(total, "alignment"),
            parts.empty() ? "" : "; filtered ", fmt::join(parts, ", "));
}

std::optional<std::size_t> AlignmentRows::reason_to_drop(const SamRecord& alignment) const {
  if ((alignment.flags & BAM_FUNMAP) != 0 || alignment.contig < 0 || alignment.start < 0) {
    return std::countr_zero(unsigned{BAM_FUNMAP});
  }
  if (const unsigned excluded = alignment.flags & rules_.exclude_flags & 0xFFFU) {
    return std::countr_zero(excluded);
  }
  if (std::cmp_less(alignment.mapq, rules_.min_mapq)) {
    return low_quality;
  }
  if (rules_.min_clip == 0) {
    return std::nullopt;
  }
  Row unit{};
  unit.end = 1;
  unit.strand = (alignment.flags & BAM_FREVERSE) != 0 ? '-' : '+';
  const Position clip = anchor_position(unit, anchor_) == 0
                            ? leading_clip(alignment.cigar)
                            : leading_clip(std::views::reverse(alignment.cigar));
  return clip < rules_.min_clip ? std::optional(short_clip) : std::nullopt;
}

void AlignmentRows::add(const SamRecord& alignment, FragmentBlock& block,
                        AlignmentCounts& counts) const {
  if (const auto reason = reason_to_drop(alignment)) {
    ++counts.dropped.at(*reason);
    return;
  }
  constexpr std::size_t longest_name = 255;
  if (breaks_a_table(alignment.name) || alignment.name.size() > longest_name ||
      alignment.start > max_position / 2 || alignment.contig >= std::ssize(contigs_)) {
    fail(file_, fmt::format("read {} has an impossible name or position; make the file again",
                            quote(alignment.name)));
  }
  std::string_view name = alignment.name;
  std::array<char, longest_name + 4> with_mate;  // NOLINT(*-member-init): too costly for each read
  if ((alignment.flags & (BAM_FREAD1 | BAM_FREAD2)) != 0) {
    char* end = std::ranges::copy(name, with_mate.data()).out;
    end = (alignment.flags & BAM_FREAD1) != 0 ? std::copy_n("/1", 2, end) : end;
    name = {with_mate.data(),
            (alignment.flags & BAM_FREAD2) != 0 ? std::copy_n("/2", 2, end) : end};
  }
  const fmt::format_int quality(alignment.mapq);
  block.add({.contig = contigs_[static_cast<std::size_t>(alignment.contig)].first,
             .start = alignment.start,
             .end = alignment.start + bam_cigar2rlen(static_cast<int>(alignment.cigar.size()),
                                                     alignment.cigar.data()),
             .name = name,
             .score = {quality.data(), quality.size()},
             .strand = (alignment.flags & BAM_FREVERSE) != 0 ? '-' : '+',
             .extra = {}});
  ++counts.kept;
}

}  // namespace rescaf
