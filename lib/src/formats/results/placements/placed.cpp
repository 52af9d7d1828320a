#include "formats/results/placements/placed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace rescaf {
namespace {

struct OnMolecule {
  explicit OnMolecule(const PlacedPart& part)
      : start(
            std::llround(std::min(part.on_molecule(part.first()), part.on_molecule(part.last())))),
        end(std::max<Position>(
            std::llround(std::max(part.on_molecule(part.first()), part.on_molecule(part.last()))),
            start + 1)),
        length(std::max<Position>(std::llround(part.molecule->length), end)) {}

  Position start;
  Position end;
  Position length;
};

}  // namespace

std::size_t PlacedPart::paired_labels() const {
  return placement->labels.size() - static_cast<std::size_t>(std::ranges::count(
                                        placement->labels, 0U, &PlacedLabel::site_count));
}

std::size_t PlacedPart::missed_sites() const {
  std::size_t missed = spanned_sites().size();
  for (const PlacedLabel& label : placement->labels) {
    missed -= label.site_count;
  }
  return missed;
}

PlacedRow row_of(const PlacedPart& part) {
  constexpr double written_digits = 1e4;
  return {part.contig,
          part.start(),
          part.end(),
          part.molecule->name,
          part.placement->mapq,
          OnMolecule(part).length,
          std::round(written_digits * part.placement->stretch) / written_digits};
}

void append_placed_row(const PlacedPart& part, bool has_kind, std::string& out) {
  const OnMolecule own(part);
  const Placement& placement = *part.placement;
  const std::string_view kind = placement.is_secondary ? "\tsecondary" : "\tprimary";
  out +=
      fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{:.4f}{}\n", part.contig,
                  part.start(), part.end(), part.molecule->name, placement.mapq, placement.strand,
                  own.start, own.end, own.length, placement.labels.size(), part.paired_labels(),
                  part.missed_sites(), placement.stretch, has_kind ? kind : "");
}

// No bases are compared, so the matches are the shorter side's share of what is paired.
void append_paf_row(const PlacedPart& part, std::string& out) {
  const OnMolecule own(part);
  const auto [shorter, longer] = std::minmax({own.end - own.start, part.end() - part.start()});
  const auto matches = Cost{shorter} * static_cast<Position>(part.paired_labels()) /
                       static_cast<Position>(part.placement->labels.size() + part.missed_sites());
  out += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\ttp:A:{}\tcm:i:{}\n",
                     part.molecule->name, own.length, own.start, own.end, part.placement->strand,
                     part.contig, part.contig_length, part.start(), part.end(), matches, longer,
                     part.placement->mapq, part.placement->is_secondary ? 'S' : 'P',
                     part.paired_labels());
}

void append_unplaced_row(const UnplacedRow& row, std::string& out) {
  out += fmt::format("{}\t{}\t{}\t{}\n", row.molecule, row.length, row.labels, row.reason);
}

}  // namespace rescaf
