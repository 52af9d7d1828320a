#pragma once

#include <cstdint>
#include <string>

#include "io/output/output_file.hpp"

namespace rescaf {

/// What an output holds.
enum class Written : std::uint8_t {
  bed,
  tsv,
  paf,
  xmap,
  cmap,
  agp,
  fasta,
  html,
  svg,
  json,
  vcf,
  smap,
  bam
};

/// Warns if the name's ending promises another format.
void check_ending(const std::string& path, Written written);

/// These open an output and check its ending. The second gives null for an empty path.
OutputFile& open_as(Written written, const std::string& path, Outputs& outputs);
OutputFile* open_if_named(Written written, const std::string& path, Outputs& outputs);

}  // namespace rescaf
