#include "jobs/scaffold/draft_checks.hpp"

#include <algorithm>

#include "pipeline/sites/reference_maps.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

/// True if it has warned.
bool check_enzymes(const LoadedSites& maps, std::span<const Enzyme> enzymes) {
  const auto other = std::ranges::find_if(enzymes, [&](const Enzyme& enzyme) {
    return !maps.motif.empty() && !holds_motif({&maps.motif, 1}, enzyme.motif);
  });
  if (other != enzymes.end()) {
    log::warn(
        "{} was labelled at {}, but {} has the motif {}. Sites that the maps lack give false "
        "breaks; {}",
        maps.name, quote(maps.motif), other->name, other->motif,
        enzymes.size() > 1 ? "scaffold with one enzyme, and then the result with the next"
                           : "this points to the wrong enzyme");
  }
  return other != enzymes.end();
}

}  // namespace

void check_maps(const LoadedSites& maps, const Draft& draft, std::span<const Enzyme> enzymes) {
  // These were chosen. Maps merge close sites, and so have up to a third fewer; both haplotypes
  // give twice the bases; and an instrument's molecules have an N50 of 200 to 400 kb.
  constexpr double most_sites_per_label = 1.9;
  constexpr double most_map_bases_per_base = 5;
  constexpr Position longest_molecule_n50 = 500'000;
  std::vector<Position> lengths;
  double map_bases = 1;
  for (const ReferenceMap& map : as_reference_maps(maps.catalog)) {
    map_bases += static_cast<double>(lengths.emplace_back(extent_of(map)));
  }
  double bases = 1;
  for (std::size_t number = 0; const DraftContig& contig : draft.views()) {
    bases += static_cast<double>(contig.length - draft.n_bases(number++, {0, contig.length}));
  }
  const double sites = 1e5 * static_cast<double>(draft.catalog.positions.size()) / bases;
  const double labels = 1e5 * static_cast<double>(maps.catalog.positions.size()) / map_bases;
  if (!check_enzymes(maps, enzymes) && enzymes.size() > 1 &&
      sites > most_sites_per_label * labels) {
    log::warn(
        "the contigs have {:.1f} sites per 100 kb, but the maps only {:.1f} labels. Sites that the "
        "maps "
        "lack give false breaks; give only their own --enzyme",
        sites, labels);
  }
  if (map_bases > most_map_bases_per_base * bases && n50(lengths) < longest_molecule_n50) {
    log::warn("{} covers the contigs {:.0f} times with short maps, as raw molecules do; {}",
              maps.name, map_bases / bases, how_to_get_maps);
  }
}

void check_submission(const Assembly& assembly) {
  // INSDC's limit for the name that a submitter gives a sequence.
  constexpr std::size_t longest_name = 50;
  const Draft& draft = *assembly.draft;
  Examples with_hash;
  Examples with_n;
  for (std::size_t number = 0; const DraftContig& contig : draft.views()) {
    const std::string_view name = draft.catalog.contig_names[number++];
    if (name.find('#') != std::string_view::npos) {
      with_hash.add(name);
    }
    if (!contig.n_runs.empty() &&
        (contig.n_runs.front().start == 0 || contig.n_runs.back().end == contig.length)) {
      with_n.add(name);
    }
  }
  Examples too_long;
  for (const Object& object : assembly.objects) {
    if (object.name.size() > longest_name) {
      too_long.add(object.name);
    }
  }
  if (with_hash.count() > 0) {
    log::warn(
        "{} with a '#' ({}), which NCBI's AGP reader takes for a comment; rename the contigs "
        "before you submit them",
        counted(with_hash.count(), "name"), with_hash.list());
  }
  if (with_n.count() > 0) {
    log::warn(
        "{} with N at an end ({}), which NCBI refuses; they are kept, so trim them before you "
        "submit",
        counted(with_n.count(), "contig"), with_n.list());
  }
  if (too_long.count() > 0) {
    log::warn(
        "{} with a name of over {} characters ({}), which NCBI refuses; shorten the contigs' names",
        counted(too_long.count(), "object"), longest_name, too_long.list());
  }
}

}  // namespace rescaf
