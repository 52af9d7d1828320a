#pragma once

#include <string>
#include <vector>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

struct RepeatsJob {
  std::vector<std::string> bams;  ///< From `place`, one for each sample.
  std::string molecules;          ///< Or else one sample's molecules. These may name BAMs too.
  std::vector<std::string> more_molecules;
  int channel = default_channel;  ///< As for `place`, and so are the next six.
  std::string sites;
  Anchor site_anchor = Anchor::start;
  Reference reference;
  std::string key;
  std::string temp_dir;
  KnownErrors errors;

  std::string loci;                  ///< A BED file, or `GRCh38` for the built-in catalogue.
  std::vector<std::string> ploidy;   ///< As for `call`.
  std::vector<std::string> samples;  ///< None, or a name for each; else those of the files.

  std::string output = "-";  ///< The table of alleles.
  std::string vcf;           ///< One ending `.gz` or `.bcf` gets an index.
  std::string support;       ///< The table of each molecule's measurement.
  std::string report;
  int threads = 0;
  int compression_level = default_compression_level;
};

void run(const RepeatsJob& job);
JobFiles files_of(const RepeatsJob& job);

}  // namespace rescaf
