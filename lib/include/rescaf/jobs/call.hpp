#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

/// A call needs several raw molecules, but only one consensus map.
enum class InputMapType : std::uint8_t { by_length, molecules, consensus };
using MapsAre = InputMapType;  ///< Its name up to version 0.3.

struct CallJob {
  std::string molecules;  ///< As for `place`, and so are the next eight.
  std::vector<std::string> more_molecules;
  int channel = default_channel;
  std::string sites;
  Anchor site_anchor = Anchor::start;
  Reference reference;
  std::string key;
  std::string temp_dir;
  KnownErrors errors;

  InputMapType maps_are = InputMapType::by_length;
  /// Lists of `N` for all contigs, which is 2, of `CONTIG=N`, and of BED files.
  std::vector<std::string> ploidy;
  std::string exclude;  ///< Regions in which no call passes.
  std::string sample;   ///< Its name; else that of the molecules' file.

  std::string output = "-";  ///< VCF. One ending `.gz` or `.bcf` gets an index.
  std::string smap;
  std::string copy_number;
  std::string placements;  ///< In the format that its ending names, as from `place`.
  std::string support;     ///< The molecules behind each call.
  int threads = 0;
  int compression_level = default_compression_level;
  std::string evidence;  ///< Molecules at each break, from which a report draws any call.
  std::string report;

  bool all_candidates = false;  ///< The VCF also gets each dropped candidate, with its reason.

  /// From `place`, one for each sample, in place of `molecules`. That may name BAMs too.
  std::vector<std::string> bams;
  std::vector<std::string> more_samples;  ///< The names of the samples after the first.
  /// Only the records whose POS lies in one of these: a contig, or `contig:first-last` from 1.
  std::vector<std::string> regions;
  std::string part;      ///< `K/N`, for the Kth of N groups of contigs.
  std::string genotype;  ///< A VCF whose variants are genotyped, in place of finding any.
  std::string pedigree;  ///< A PED file, for new variants in children.
  std::string normal;    ///< The sample against which the others' variants are somatic.
  std::string genes;     ///< GTF, GFF3 or BED.

  std::vector<std::string>
      panel;              ///< BAMs of normal samples, whose shared bias of depth is removed.
  std::string baseline;   ///< A contig that is known to have its ploidy.
  std::string cytobands;  ///< As UCSC's cytoBand.txt.
  std::string loh;        ///< Output: the long runs without heterozygous markers.
  std::string depth;      ///< Output: the depth and the markers of each window.
};

void run(const CallJob& job);
JobFiles files_of(const CallJob& job);

}  // namespace rescaf
