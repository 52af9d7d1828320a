#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// Which position of a row is meant. `both` is its start and its end.
enum class Anchor : std::uint8_t { five_prime, three_prime, start, end, mid, both };

/// Which SAM, BAM or CRAM records count. Unmapped ones never do.
struct AlignmentFilter {
  int min_mapq = 0;
  std::uint16_t exclude_flags =
      0xF04;              ///< Unmapped, secondary, failing QC, duplicate, supplementary.
  Position min_clip = 0;  ///< Soft- and hard-clipped bases at the anchor.

  bool operator==(const AlignmentFilter&) const = default;
};

/// Reads SAM flags as samtools does: `0xF04`, `3844` or `DUP,SECONDARY`. Throws UsageError.
std::uint16_t parse_alignment_flags(const std::string& text);

struct Reference {
  std::string path;                   ///< FASTA, GenBank or EMBL.
  std::vector<std::string> enzymes;   ///< As `find_enzymes` takes them.
  std::vector<std::string> circular;  ///< Contig names, with commas, or files of them.
};

/// How the labels of an XMAP are moved onto the reference.
enum class LabelProjection : std::uint8_t {
  local,  ///< By a local fit to the file's own pairs, which breaks at indels.
  ends,   ///< By one straight line between the ends of the alignment.
};
using Stretch = LabelProjection;  ///< Its name up to version 0.3.

/// Values of a `channel` other than a channel's number.
inline constexpr int default_channel = 0;  ///< That of the XMAP's rows, or else the CMAP's lowest.
inline constexpr int all_channels = -1;

struct AssignInput {
  std::string fragments;  ///< BED, SAM, BAM, CRAM or XMAP.
  Anchor anchor = Anchor::five_prime;
  AlignmentFilter alignments;
  std::string query_cmap;  ///< The labels of an XMAP.

  std::string sites;  ///< BED or CMAP. With it, `reference` gives contig lengths only.
  Anchor site_anchor = Anchor::start;
  Reference reference;
  std::string key;  ///< Contig names for Bionano map ids.

  std::vector<std::string> contigs;  ///< Limits the run: names, with commas, or files of them.
  bool ignore_chr_prefix = false;
  std::string temp_dir;  ///< By default $TMPDIR, or else /tmp.

  LabelProjection stretch = LabelProjection::local;
  int channel = default_channel;  ///< The label channel of an XMAP and a CMAP.
  bool wrap = false;              ///< Measures round the origin of circular contigs.
};

}  // namespace rescaf
