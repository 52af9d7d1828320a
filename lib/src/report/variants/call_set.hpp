#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/results/own_table.hpp"
#include "formats/results/run_figures.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// Shown in place of `GT`, where none fits.
inline constexpr std::string_view mosaic_genotype = "mosaic";

/// A record of a VCF, or a pair of breakends.
struct ReportedCall {
  [[nodiscard]] bool is_breakend() const { return kind == call_kinds.back(); }
  [[nodiscard]] bool passes() const { return filter == "PASS" || filter == "."; }
  [[nodiscard]] bool is_mosaic() const { return genotype == mosaic_genotype; }

  std::string id;
  std::string kind;
  std::uint32_t contig = 0;
  Position start = 0;
  std::uint32_t end_contig = 0;
  Position end = 0;
  Position size = 0;
  std::string quality;
  std::string filter;
  std::string genotype;
  std::optional<std::pair<Position, Position>> molecules;  ///< Without the allele, and with it.
};

struct CopySegment {
  std::uint32_t contig = 0;
  Position start = 0;
  Position end = 0;
  std::int64_t copies = 0;
  double estimate = 0;
  std::int64_t ploidy = 0;
};

struct CallSet {
  /// Adds it if it is new, and makes it reach so far.
  std::uint32_t contig_to(std::string_view name, Position end);
  /// For a name as the other files have it.
  [[nodiscard]] std::optional<std::uint32_t> find_contig(std::string_view name) const;
  /// Whether the copy number is known to come from another run than the VCF.
  [[nodiscard]] bool has_foreign_segments() const;
  /// As markup.
  [[nodiscard]] std::string place_of(const ReportedCall& call) const;

  NameTable contig_names;
  std::vector<Position> lengths;
  /// Those that pass come first, and of each the breakends and then the longest.
  std::vector<ReportedCall> calls;
  std::uint64_t other_records = 0;  ///< Without an SVTYPE.
  std::size_t samples = 0;
  std::optional<CallRun> run;
  std::optional<std::vector<CopySegment>> segments;
};

CallSet read_calls(TextInput vcf);
void read_copy_number(OwnTable table, CallSet& set);

/// "850 bp", "12.3 kb", "1.25 Mb".
std::string size_text(Position size);

}  // namespace rescaf
