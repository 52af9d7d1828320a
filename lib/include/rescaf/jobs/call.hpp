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
  std::vector<std::string> ploidy;  ///< Lists of `N` for all contigs, which is 2, and `CONTIG=N`.
  std::string exclude;              ///< Regions in which no call passes.
  std::string sample;               ///< Its name; else that of the molecules' file.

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
};

void run(const CallJob& job);
JobFiles files_of(const CallJob& job);

}  // namespace rescaf
