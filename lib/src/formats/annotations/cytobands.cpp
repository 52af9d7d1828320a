#include "formats/annotations/cytobands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/annotations/region_rows.hpp"
#include "formats/contig_filter.hpp"
#include "support/messages.hpp"

namespace rescaf {

Cytobands::Cytobands(const std::string& path) {
  if (path.empty()) {
    return;
  }
  read_region_rows(path, "contig, start, end and band, as in UCSC's cytoBand.txt",
                   [&](const RegionRow& row) {
                     // UCSC gives an unplaced contig one row, with a stain and no name.
                     if (const std::string_view name = (*row.cells)[3];
                         name.starts_with('p') || name.starts_with('q')) {
                       by_contig_[std::string(without_chr_prefix(row.contig))].push_back(
                           {row.start, row.end, std::string(name)});
                     }
                   });
  if (by_contig_.empty()) {
    fail(path, "its column 4 has no band such as p11.2; give a file like UCSC's cytoBand.txt");
  }
  for (auto& [contig, bands] : by_contig_) {
    std::ranges::stable_sort(bands, {}, &Band::start);
  }
}

std::span<const Cytobands::Band> Cytobands::bands_of(std::string_view contig) const {
  const auto found = by_contig_.find(without_chr_prefix(contig));
  return found == by_contig_.end() ? std::span<const Band>() : found->second;
}

std::optional<Position> Cytobands::centromere_of(std::string_view contig) const {
  const std::span bands = bands_of(contig);
  const auto first =
      std::ranges::find_if(bands, [](const Band& band) { return band.name.starts_with('q'); });
  return first == bands.begin() || first == bands.end() ? std::nullopt
                                                        : std::optional(first->start);
}

std::string Cytobands::names_of(std::string_view contig, Position start, Position end) const {
  const Band* first = nullptr;
  const Band* last = nullptr;
  for (const Band& band : bands_of(contig)) {
    if (band.start < end && band.end > start) {
      first = first != nullptr ? first : &band;
      last = &band;
    }
  }
  if (first == nullptr) {
    return "";
  }
  return first == last ? first->name : fmt::format("{}-{}", first->name, last->name);
}

}  // namespace rescaf
