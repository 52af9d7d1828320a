#pragma once

#include <algorithm>
#include <vector>

#include "call/genotype/genotype.hpp"
#include "call/variant.hpp"
#include "maps/alignment.hpp"

// What the tests of the stages of `call` share: one contig, and molecules without errors.
namespace rescaf::call {

/// Sites at 100, 112, 117, 125.5, 129 and 140 kb, with 15 more about 6 kb apart on each side.
inline std::vector<Position> uneven_sites() {
  std::vector<Position> sites{100'000, 112'000, 117'000, 125'500, 129'000, 140'000};
  for (Position step = 1; step < 16; ++step) {
    const Position wobble = step * step * 700 % 2500;
    sites.insert(sites.end(), {100'000 - (6000 * step) - wobble, 140'000 + (6000 * step) + wobble});
  }
  std::ranges::sort(sites);
  return sites;
}

/// It has one linear contig, so positions on the axis are those on the contig.
struct SmallGenome {
  explicit SmallGenome(std::vector<Position> own = uneven_sites())
      : sites(std::move(own)),
        maps{{sites, sites.back() + 1000}},
        resolved_sites(maps, ErrorModel{}.resolution),
        genome(resolved_sites, {}) {}

  /// A molecule of the whole contig whose length changes by `change` at `at`. A deletion takes the
  /// sites in it along.
  [[nodiscard]] AlignedMolecule molecule(std::uint64_t number = 0, double at = 0,
                                         double change = 0) const {
    AlignedMolecule own;
    own.number = number;
    own.length = static_cast<double>(maps[0].length) + change;
    own.parts = {{1, max_mapq, {}}};
    for (const Position whole : sites) {
      if (const auto site = static_cast<double>(whole); site < at || site >= at - change) {
        own.parts[0].pairs.push_back({static_cast<std::uint32_t>(own.labels.size()), site});
        own.labels.push_back(site < at ? site : site + change);
      }
    }
    return own;
  }

  /// The first `carriers` of `all` molecules have that change.
  [[nodiscard]] std::vector<AlignedMolecule> molecules(std::uint64_t carriers, std::uint64_t all,
                                                       double at, double change) const {
    std::vector<AlignedMolecule> own;
    own.reserve(all);
    for (std::uint64_t number = 0; number < all; ++number) {
      own.push_back(molecule(number, at, number < carriers ? change : 0));
    }
    return own;
  }

  std::vector<Position> sites;
  std::vector<ReferenceMap> maps;
  ResolvedSites resolved_sites;
  Genome genome;
};

/// A junction on the forward strand that 20 molecules show.
inline ConsensusJunction junction_of(double from, double to, double distance,
                                     std::vector<double> labels = {}) {
  return {{{from, 1}, {to, 1}, distance}, std::move(labels), 300, 1, {}, 20};
}

/// Genotypes a diploid in which `carriers` of `all` molecules, from `first` on, clearly have the
/// allele.
inline Variant with_scores(std::uint64_t carriers, std::uint64_t all, std::uint64_t first = 0,
                           Variant variant = {}) {
  for (std::uint64_t molecule = 0; molecule < all; ++molecule) {
    variant.allele_scores.push_back(
        {molecule, molecule >= first && molecule < first + carriers ? 9.F : -9.F});
  }
  genotype_variant(variant, 2);
  return variant;
}

inline Genotype genotype_of(const Variant& variant) {
  return variant.genotype.value_or(Genotype{});
}

}  // namespace rescaf::call
