#include "jobs/call/input/sex_chromosomes.hpp"

#include <algorithm>
#include <array>

#include "jobs/call/input/lenient_finder.hpp"

namespace rescaf {
namespace {

/// A sex chromosome is pseudoautosomal up to `first_end`, and again from `second_start` on.
struct HumanContig {
  Position length;
  Position first_end;
  Position second_start;
};

struct HumanAssembly {
  std::string_view name;
  HumanContig x;
  HumanContig y;
};

/// From the Genome Reference Consortium, and from the T2T consortium for CHM13 v2.0.
constexpr auto human_assemblies = std::to_array<HumanAssembly>({
    {"GRCh37", {155'270'560, 2'699'520, 154'931'043}, {59'373'566, 2'649'520, 59'034'049}},
    {"GRCh38", {156'040'895, 2'781'479, 155'701'382}, {57'227'415, 2'781'479, 56'887'902}},
    {"CHM13", {154'259'566, 2'394'410, 153'925'834}, {62'460'029, 2'458'320, 62'122'809}},
});

/// A file of sites may lack the lengths. The last site then lies within this many bp of the end.
/// Derived: more than a masked second pseudoautosomal region, and less than the 770 kb by which the
/// assemblies differ.
constexpr Position max_distance_to_end = 500'000;

/// With fewer sites, the first pseudoautosomal region of Y counts as masked. Derived: it has
/// hundreds with any labelling enzyme.
constexpr std::ptrdiff_t min_unmasked_sites = 50;

std::vector<call::PloidyRegion> shared_regions(std::size_t contig, const HumanContig& human) {
  return {{contig, 0, static_cast<double>(human.first_end), 2},
          {contig, static_cast<double>(human.second_start), static_cast<double>(human.length), 2}};
}

/// By its name, or else by its length if that is exact or it has Bionano's number.
std::optional<std::size_t> find_human(const SiteCatalog& catalog, const LenientFinder& finder,
                                      std::array<std::string_view, 2> names,
                                      const HumanContig& human) {
  if (const auto named = finder.find(names[0])) {
    return has_human_length(catalog, *named, human.length) ? std::optional<std::size_t>(*named)
                                                           : std::nullopt;
  }
  for (std::size_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    if (has_human_length(catalog, contig, human.length) &&
        (catalog.contigs[contig].length || finder.find(names[1]) == contig)) {
      return contig;
    }
  }
  return std::nullopt;
}

}  // namespace

bool has_human_length(const SiteCatalog& catalog, std::size_t number, Position length) {
  const SiteCatalog::Contig& contig = catalog.contigs[number];
  if (contig.length || contig.count == 0) {
    return contig.length == length;
  }
  const Position last = catalog.positions_of(contig).back();
  return last <= length && last > length - max_distance_to_end;
}

std::optional<SexChromosomes> find_sex_chromosomes(const SiteCatalog& catalog,
                                                   const std::string& file) {
  const LenientFinder finder(catalog, file);
  const std::optional<std::size_t> named_y = finder.find("Y");
  for (const auto& [name, human_x, human_y] : human_assemblies) {
    const auto x = find_human(catalog, finder, {"X", "23"}, human_x);
    if (!x) {
      continue;
    }
    const auto y = find_human(catalog, finder, {"Y", "24"}, human_y);
    SexChromosomes found{{*x, y ? y : named_y}, name, shared_regions(*x, human_x), {}};
    if (y) {
      const Positions sites = catalog.positions_of(catalog.contigs[*y]);
      if (std::ranges::lower_bound(sites, human_y.first_end) - sites.begin() >=
          min_unmasked_sites) {
        found.shared_on_y = shared_regions(*y, human_y);
      }
    }
    return found;
  }
  const auto x = finder.find("X");
  // In yeast and some fish, X is a Roman numeral.
  return x && !finder.find("IX") ? std::optional(SexChromosomes{{*x, named_y}, {}, {}, {}})
                                 : std::nullopt;
}

}  // namespace rescaf
