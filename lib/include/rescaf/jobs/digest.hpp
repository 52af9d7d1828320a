#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

enum class DigestOutput : std::uint8_t { sites, fragments, cmap };

struct DigestJob {
  Reference reference;
  std::vector<std::string> contigs;
  DigestOutput as = DigestOutput::sites;
  std::string output = "-";
  std::string key;  ///< For a CMAP; by default the output's name, ending `_key.txt`.
  IndexFormat index = IndexFormat::none;
  int threads = 0;
  int compression_level = default_compression_level;
};

void run(const DigestJob& job);
JobFiles files_of(const DigestJob& job);

}  // namespace rescaf
