#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "call/origin/mendel.hpp"
#include "call/origin/new_variants.hpp"
#include "formats/results/own_table.hpp"
#include "formats/results/run_figures.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "report/variants/copy_number/reported_copies.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// Shown in place of `GT`, where none fits.
inline constexpr std::string_view mosaic_genotype = "mosaic";

/// One sample's column of a record.
struct ReportedGenotype {
  [[nodiscard]] bool is_mosaic() const { return text == mosaic_genotype; }
  [[nodiscard]] bool is_carrier() const {
    return is_mosaic() || text.find('1') != std::string::npos;
  }

  std::string text;
  std::optional<std::pair<Position, Position>> molecules;  ///< Without the allele, and with it.
};

/// A record of a VCF, or a pair of breakends.
struct ReportedCall {
  [[nodiscard]] bool is_breakend() const { return kind == call_kinds.back(); }
  /// Only the depth shows it, so it has no molecules to draw or count.
  [[nodiscard]] bool is_copy_change() const { return kind == copy_kind; }
  [[nodiscard]] bool passes() const { return filter == "PASS" || filter == "."; }
  [[nodiscard]] bool is_new() const { return !de_novo_in.empty() || !somatic_in.empty(); }
  [[nodiscard]] bool has_genes() const { return !genes.empty() || !fusions.empty(); }
  [[nodiscard]] bool is_notable() const { return is_new() || has_genes(); }

  std::string id;
  std::string kind;
  std::uint32_t contig = 0;
  Position start = 0;
  std::uint32_t end_contig = 0;
  Position end = 0;
  Position size = 0;
  std::string quality;
  std::string filter;
  std::vector<ReportedGenotype> genotypes;  ///< One for each of `CallSet::samples`.
  std::vector<std::string> de_novo_in;
  std::vector<std::string> somatic_in;
  std::vector<std::string> genes;  ///< Those that it certainly affects.
  std::vector<std::string> fusions;
  bool is_on_circle = false;
};

struct ReportedSample {
  /// Whether the copy number is known to come from another run than the VCF.
  [[nodiscard]] bool has_foreign_segments() const;

  std::string name;
  std::optional<CallRun> run;
  bool is_tumour = false;
  ReportedCopies copies;
};

struct ReportedFamily {
  call::Family members;
  call::MendelCounts counts;
};

struct CallSet {
  /// Adds it if it is new, and makes it reach so far.
  std::uint32_t contig_to(std::string_view name, Position end);
  /// For a name as the other files have it.
  [[nodiscard]] std::optional<std::uint32_t> find_contig(std::string_view name) const;
  [[nodiscard]] bool has_foreign_segments() const;
  /// As markup.
  [[nodiscard]] std::string place_of(const ReportedCall& call) const;

  NameTable contig_names;
  std::vector<Position> lengths;
  /// Those that pass come first. Of each, the new ones lead, then those in genes, then breakends
  /// between contigs, and then the longest.
  std::vector<ReportedCall> calls;
  std::uint64_t other_records = 0;   ///< Without an SVTYPE.
  std::uint64_t absent_records = 0;  ///< Given variants that no sample has.
  /// All of a joint run. Of any other VCF it has only the first, which may lack a name.
  std::vector<ReportedSample> samples;
  std::size_t sample_columns = 0;
  bool is_joint = false;
  bool is_given = false;
  bool is_partial = false;  ///< It has only a part of the genome.
  bool has_copy_number = false;
  bool has_loh = false;
  std::vector<ReportedFamily> families;
};

CallSet read_calls(TextInput vcf);

/// As markup: "new in child", "somatic in tumour", or nothing.
std::string origin_text(const ReportedCall& call);

/// "850 bp", "12.3 kb", "1.25 Mb".
std::string size_text(Position size);

}  // namespace rescaf
