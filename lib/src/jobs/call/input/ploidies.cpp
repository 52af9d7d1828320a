#include "jobs/call/input/ploidies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <set>

#include "formats/annotations/region_rows.hpp"
#include "formats/tables/coordinate.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "jobs/call/input/sex_chromosomes.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr int most_ploidy = 16;

bool names_ploidy_file(const std::string& entry) {
  std::error_code ignored;
  return entry.ends_with(".bed") || entry.ends_with(".bed.gz") ||
         (!std::ranges::all_of(entry, is_digit) && std::filesystem::exists(entry, ignored));
}

/// The files of sawfish and HiFiCNV have a name in column 4, and the copies in column 5.
int copies_in(const RegionRow& row) {
  const Cells& cells = *row.cells;
  const std::string_view cell =
      parse_coordinate(cells[3]).is_number() || cells[4].empty() ? cells[3] : cells[4];
  const Coordinate copies = parse_coordinate(cell);
  if (copies.fault != Coordinate::Fault::none || copies.value > most_ploidy) {
    row.lines->fail(fmt::format("{} is no number of copies; give a whole number from 0 to {}",
                                quote(cell), most_ploidy));
  }
  return static_cast<int>(copies.value);
}

/// Each region with the place of its row.
using GivenRegions = std::vector<std::pair<call::PloidyRegion, std::string>>;

void read_ploidy_file(const std::string& path, const SiteCatalog& catalog, const std::string& file,
                      GivenRegions& regions) {
  const LenientFinder finder(catalog, file);
  const std::size_t before = regions.size();
  NameTable lacking;
  read_region_rows(path, "contig, start, end and the number of copies", [&](const RegionRow& row) {
    const int copies = copies_in(row);
    const auto contig = finder.find(row.contig);
    if (!contig) {
      lacking.intern(row.contig);
      return;
    }
    if (row.start >= catalog.contigs[*contig].length.value_or(max_position)) {
      row.lines->fail(fmt::format("the row lies beyond the end of {}; give regions of {}",
                                  quote(row.contig), file));
    }
    regions.push_back(
        {{*contig, static_cast<double>(row.start), static_cast<double>(row.end), copies},
         row.lines->where()});
  });
  if (regions.size() == before) {
    fail(path, fmt::format(
                   "{} has none of its contigs ({}); give regions of this reference, or its --key",
                   file, examples_of(lacking).list()));
  }
  if (lacking.size() > 0) {
    log::warn("{} lacks {} of {} ({})", file, counted(lacking.size(), "contig"), path,
              examples_of(lacking).list());
  }
}

void add_given_regions(GivenRegions regions, call::PloidyMap& ploidies) {
  std::ranges::stable_sort(
      regions, {}, [](const auto& one) { return std::pair(one.first.contig, one.first.start); });
  const GivenRegions::value_type* last = nullptr;
  for (auto& given : regions) {
    call::PloidyRegion& region = given.first;
    if (last != nullptr && last->first.contig == region.contig && region.start < last->first.end) {
      if (last->first.copies != region.copies) {
        fail(given.second, fmt::format("the row overlaps {}, which has another number of copies; "
                                       "let one end where the other starts",
                                       last->second));
      }
      region.start = last->first.end;
    }
    if (region.start < region.end) {
      ploidies.add_region(region);
      last = &given;
    }
  }
}

void add_shared_regions(const SexChromosomes& sex, call::DepthRequest& request) {
  for (const call::PloidyRegion& region : sex.shared_on_x) {
    request.ploidies.add_region(region);
  }
  if (!sex.shared_on_y.empty()) {
    log::warn(
        "this {} has its pseudoautosomal regions on both X and Y, so molecules have no sure place "
        "there, and there is no copy number; use a reference in which those of Y are masked",
        sex.assembly);
    request.masked = sex.shared_on_y;
    std::ranges::copy(sex.shared_on_x, std::back_inserter(request.masked));
  }
}

}  // namespace

Ploidies::Ploidies(const std::vector<std::string>& lists) {
  for (const std::string& list : lists) {
    // The name of a file may have a comma.
    std::error_code ignored;
    for (const std::string& entry :
         std::filesystem::exists(list, ignored) ? std::vector{list} : split_lists({list})) {
      add_entry(entry);
    }
  }
}

void Ploidies::add_entry(const std::string& entry) {
  if (names_ploidy_file(entry)) {
    files_.push_back(entry);
    return;
  }
  const std::size_t sign = entry.rfind('=');
  const bool is_named = sign != std::string::npos;
  const std::string_view number = trim(std::string_view(entry).substr(is_named ? sign + 1 : 0));
  int ploidy = -1;
  if (std::from_chars(number.data(), number.data() + number.size(), ploidy).ptr !=
          number.data() + number.size() ||
      ploidy < (is_named ? 0 : 1) || ploidy > most_ploidy) {
    throw UsageError(fmt::format(
        "--ploidy needs a number from 1 to {}, or CONTIG=N with N from 0, or a BED file, not {}",
        most_ploidy, quote(entry)));
  }
  if (is_named) {
    named_.emplace_back(trim(std::string_view(entry).substr(0, sign)), ploidy);
  } else {
    usual_ = ploidy;
  }
}

call::DepthRequest Ploidies::on(const SiteCatalog& catalog, const std::string& file) const {
  call::DepthRequest request;
  request.ploidies = call::PloidyMap(std::vector(catalog.contigs.size(), usual_));
  const LenientFinder finder(catalog, file);
  const std::optional<SexChromosomes> sex = find_sex_chromosomes(catalog, file);
  bool names_sex = false;
  for (const auto& [name, ploidy] : named_) {
    const auto contig = finder.find(name);
    if (!contig) {
      throw UsageError(fmt::format("--ploidy names {}, which {} lacks; its contigs are {}",
                                   quote(name), file, examples_of(catalog.contig_names).list()));
    }
    request.ploidies.set_contig(*contig, ploidy);
    names_sex = names_sex || (sex && sex->contigs.holds(*contig));
  }
  GivenRegions regions;
  for (const std::string& path : files_) {
    read_ploidy_file(path, catalog, file, regions);
  }
  if (sex && usual_ == 2) {
    request.sex_contigs = names_sex ? std::nullopt : std::optional(sex->contigs);
    const auto is_on_x = [&](const auto& one) { return one.first.contig == sex->contigs.x; };
    if (request.ploidies.of_contig(sex->contigs.x) <= 2 && std::ranges::none_of(regions, is_on_x)) {
      add_shared_regions(*sex, request);
    }
  }
  add_given_regions(std::move(regions), request.ploidies);
  return request;
}

}  // namespace rescaf
