#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/output/output_file.hpp"
#include "rescaf/error_model.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// How a run is split, and what only a look at the whole input can tell its shards.
struct Plan {
  struct Contig {
    std::string name;       ///< As the mapping and the summary spell it.
    std::string site_name;  ///< As the site table spells it.
    std::int64_t shard = 0;
    std::int64_t mapping_order = 0;
    std::int64_t fragments = 0;
    std::int64_t sites = 0;
  };

  std::int64_t shards = 0;
  Position auto_tolerance = 0;
  std::int64_t extra_columns = 0;
  std::vector<Contig> contigs;  ///< In the summary's order.
};

/// Each shard of a run of `place` takes an equal run of the molecules, and all take one model.
struct MoleculePlan {
  std::int64_t shards = 0;
  std::int64_t molecules = 0;
  ErrorModel errors;
  /// For each shard, the prints of its first molecules, by which its tables are known. Plans of
  /// release 0.2 have none.
  std::vector<std::vector<std::uint32_t>> openings;

  /// The number of molecules in the shards 1 to `shard`.
  [[nodiscard]] std::int64_t end_of(std::int64_t shard) const {
    return static_cast<std::int64_t>(Cost{molecules} * shard / shards);
  }
};

/// Of a molecule's name.
std::uint32_t print_of(std::string_view name);

/// Throws UsageError unless `shard` is between 1 and `shards`.
void check_shard_number(int shard, std::int64_t shards);

void write_plan(const Plan& plan, OutputFile& out);
void write_plan(const MoleculePlan& plan, OutputFile& out);

std::variant<Plan, MoleculePlan> read_any_plan(const std::string& path);
/// These throw Error for a plan of the other kind.
Plan read_plan(const std::string& path);
MoleculePlan read_molecule_plan(const std::string& path);

}  // namespace rescaf
