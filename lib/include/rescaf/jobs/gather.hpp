#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/files.hpp"

namespace rescaf {

/// Those from `calls` on are outputs of `call --part`, which need no plan.
enum class Table : std::uint8_t {
  mapping,
  summary,
  site_table,
  calls,
  copy_number,
  evidence,
  depth,
  loh
};

/// Joins the shards' tables into the one that an unsplit run would write.
struct GatherJob {
  std::string plan;
  Table table = Table::mapping;
  std::vector<std::string> parts;  ///< One per shard, in order. Mappings must be sorted.
  std::string output = "-";
  IndexFormat index = IndexFormat::none;
  int threads = 0;
  int compression_level = default_compression_level;
};

void run(const GatherJob& job);
JobFiles files_of(const GatherJob& job);

}  // namespace rescaf
