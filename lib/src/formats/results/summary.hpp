#pragma once

#include <cstdint>
#include <string_view>

#include "io/output/output_file.hpp"
#include "rescaf/assign.hpp"

namespace rescaf {

inline constexpr std::string_view summary_header =
    "contig\tfragments\tsites\tassigned\tsites_used\tdisplaced\tdistance\tcost\tstatus";

struct ContigSummary {
  std::string_view contig;
  std::uint64_t fragments = 0;
  std::uint64_t sites = 0;
  Score score;

  [[nodiscard]] bool is_sparse() const { return fragments > 0 && fragments < sites; }
  [[nodiscard]] std::string_view status() const;
};

void write_summary_row(const ContigSummary& row, OutputFile& out);

}  // namespace rescaf
