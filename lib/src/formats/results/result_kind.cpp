#include "formats/results/result_kind.hpp"

#include <array>

#include "formats/format.hpp"
#include "formats/results/assemblies/layout_table.hpp"
#include "formats/results/assemblies/map_table.hpp"
#include "formats/results/placements/placed_reader.hpp"
#include "formats/results/repeats/repeat_tables.hpp"
#include "formats/results/variants/evidence_table.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// By their first lines, with what to do instead.
constexpr auto companions = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"##agp-version",
      "an AGP does not say where contigs lie on the maps; pass the --table of `rescaf scaffold`"},
     {map_table::header, "this table lacks the maps; pass their CMAP, and this as --map-table"},
     {evidence_table::header, "this table lacks the calls; pass their VCF, and this as --evidence"},
     {measurement_table::header,
      "this table lacks the alleles; pass their table, and this as --support"},
     {"# SMAP File", "an SMAP has only the calls that pass; pass the VCF of `rescaf call`"}});

}  // namespace

TextInput open_result(const std::string& path, int threads) {
  InputFile file(path);
  if (file.format().format != bcf) {
    return TextInput(std::move(file), threads);
  }
  std::string name = file.name();
  return {read_text(bcf_as_text(std::move(file))), std::move(name)};
}

ResultKind kind_of_result(TextInput& text) {
  switch (recognise(text)) {
    case Format::xmap:
      return ResultKind::xmap;
    case Format::vcf:
      if (text.peek().find(repeats_vcf_source) != std::string_view::npos) {
        fail(text.name(), "this VCF has repeats and not calls; pass the table of `rescaf repeats`");
      }
      return ResultKind::variants;
    case Format::cmap:
      return ResultKind::maps;
    default:
      break;
  }
  std::string_view first_line;
  for (std::string_view rest = text.peek(); !rest.empty() && trim(first_line).empty();) {
    first_line = take_until(rest, '\n');
  }
  for (const auto& [start, problem] : companions) {
    if (first_line.starts_with(start)) {
      fail_at(text.name(), 1, problem);
    }
  }
  if (first_line.starts_with(allele_table::header)) {
    return ResultKind::repeats;
  }
  if (first_line.starts_with(layout_header)) {
    return ResultKind::layout;
  }
  if (trim(first_line).empty()) {
    return ResultKind::empty;
  }
  return PlacedTable::recognises(first_line) ? ResultKind::placements : ResultKind::mapping;
}

}  // namespace rescaf
