#include "jobs/repeats/listed_loci.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "formats/annotations/repeat_catalogue.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "jobs/call/input/sex_chromosomes.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

class LocusFinder {
 public:
  explicit LocusFinder(const LoadedSites& sites)
      : sites_(&sites),
        finder_(sites.catalog, sites.name),
        sex_(find_sex_chromosomes(sites.catalog, sites.name)) {}

  /// A Bionano reference has X as 23.
  [[nodiscard]] std::optional<std::size_t> contig_named(std::string_view name) const {
    if (const auto found = finder_.find(name)) {
      return *found;
    }
    return sex_ && without_chr_prefix(name) == "X" ? std::optional(sex_->contigs.x) : std::nullopt;
  }

  /// Why a place is not in the reference. It is empty if it is.
  [[nodiscard]] std::string why_outside(std::string_view name, Position end) const {
    const auto contig = contig_named(name);
    if (!contig) {
      return fmt::format("{} has no contig {}", sites_->name, quote(name));
    }
    const SiteCatalog::Contig& own = sites_->catalog.contigs[*contig];
    const Position extent = extent_of({sites_->catalog.positions_of(own), own.length.value_or(0)});
    return end <= extent
               ? ""
               : fmt::format("the {} of {} is at {}", own.length ? "end" : "last site", quote(name),
                             with_commas(static_cast<std::uint64_t>(extent)));
  }

  /// Loci of another assembly would be sized without any sign that they are the wrong places.
  void check_is_catalogue_reference(const RepeatLocus& row) const {
    const auto contig = contig_named(row.contig);
    if (contig &&
        !has_human_length(sites_->catalog, *contig, catalogue_contig_length(row.contig))) {
      fail(sites_->name,
           fmt::format("its {} does not have the length that it has in {}, for which the catalogue "
                       "is made; give a BED file of loci on this reference",
                       quote(sites_->catalog.contig_names[static_cast<std::uint32_t>(*contig)]),
                       catalogue_name));
    }
  }

  [[nodiscard]] repeats::Locus locus_of(const RepeatLocus& row) const {
    repeats::Locus locus{row.name,
                         contig_named(row.contig).value_or(0),
                         static_cast<double>(row.start),
                         static_cast<double>(row.end),
                         static_cast<double>(row.unit),
                         {}};
    for (const auto& [name, contig, start] : row.flanks) {
      if (const std::string why = why_outside(contig, start); !why.empty()) {
        log::warn("{}: the flank {} of {} is left out, because {}", row.where, quote(name),
                  quote(row.name), why);
      } else {
        locus.flanks.push_back(
            {name, contig_named(contig).value_or(0), static_cast<double>(start)});
      }
    }
    return locus;
  }

 private:
  const LoadedSites* sites_;
  LenientFinder finder_;
  std::optional<SexChromosomes> sex_;
};

}  // namespace

bool names_catalogue(const std::string& loci) {
  std::error_code ignored;
  return (lower_case(loci) == lower_case(catalogue_name) || loci == "hg38") &&
         !std::filesystem::is_regular_file(loci, ignored);
}

std::vector<RepeatLocus> read_repeat_loci(const std::string& path) {
  return names_catalogue(path) ? catalogue_loci() : read_loci(path);
}

void ListedLoci::find_in(const LoadedSites& sites) {
  const LocusFinder finder(sites);
  const SiteCatalog& catalog = sites.catalog;
  if (std::ranges::none_of(
          rows, [&](const auto& row) { return finder.contig_named(row.contig).has_value(); })) {
    fail(name,
         fmt::format("the locus {} is on {}, and like all others outside {}, whose contigs are "
                     "{}; give loci of this reference, or its --key",
                     quote(rows.front().name), quote(rows.front().contig), sites.name,
                     examples_of(catalog.contig_names).list()));
  }
  constexpr std::size_t most_warnings = 5;
  std::size_t outside = 0;
  for (const RepeatLocus& row : rows) {
    if (row.is_from_catalogue) {
      finder.check_is_catalogue_reference(row);
    }
    const std::string why = finder.why_outside(row.contig, row.end);
    numbers.push_back(why.empty() ? std::optional(found.size()) : std::nullopt);
    if (why.empty()) {
      found.push_back(finder.locus_of(row));
    } else if (++outside <= most_warnings) {
      log::warn("{}: the locus {} lies outside the reference, as {}; give loci of this reference",
                row.where, quote(row.name), why);
    }
  }
  if (outside > most_warnings) {
    log::warn("so do {} more loci", with_commas(outside - most_warnings));
  }
}

}  // namespace rescaf
