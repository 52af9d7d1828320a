#include "jobs/place/place_log.hpp"

#include <algorithm>

#include "pipeline/sites/reference_maps.hpp"
#include "place/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// At least 1, to divide by.
double bases_of(std::span<const ReferenceMap> reference) {
  double bases = 0;
  for (const ReferenceMap& map : reference) {
    bases += static_cast<double>(extent_of(map));
  }
  return std::max(bases, 1.0);
}

}  // namespace

std::vector<std::string> motifs_wanted(std::span<const Enzyme> enzymes, const LoadedSites& sites) {
  return enzymes.empty() && !sites.motif.empty() ? std::vector{sites.motif} : motifs_of(enzymes);
}

void check_motifs(const JoinedMolecules& molecules, std::span<const Enzyme> enzymes,
                  const LoadedSites& sites) {
  const std::vector<std::string> motifs = motifs_wanted(enzymes, sites);
  for (const JoinedMolecules::File& file : molecules.files()) {
    const std::string& own = file.labelling.motif;
    if (!own.empty() && !motifs.empty() && !holds_motif(motifs, own)) {
      log::warn("{} was labelled at {}, but {} has the motif {}: this points to the wrong enzyme",
                file.source->name(), quote(own),
                enzymes.empty() ? sites.name : enzymes.front().name, motifs.front());
    }
  }
}

bool check_labels(const MoleculeCounts& counts, const std::string& file) {
  if (!have_hardly_any_labels(counts.too_few_labels, counts.molecules)) {
    return false;
  }
  log::warn(
      "{} of {} have fewer than {} labels ({:.1f} on average), so {} may have been misread. Check "
      "its format and --channel; a table needs a row per label, under a header that names molecule "
      "and position",
      with_commas(counts.too_few_labels), counted(counts.molecules, "molecule"), min_labels,
      static_cast<double>(counts.labels) / static_cast<double>(counts.molecules), file);
  return true;
}

void log_placed(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
                const std::string& file) {
  if (counts.molecules == 0) {
    log::warn("{} holds no molecules, so the output is empty", file);
    return;
  }
  const double bases = counts.reference_bases > 0 ? counts.reference_bases : bases_of(reference);
  const double placed_bases = (1 - counts.repeated_fraction) * counts.placed_bases;
  log::info(
      "placed {} of {} ({}): {} with mapq 20 or more, {} in several parts; {} with fewer than {} "
      "labels",
      with_commas(counts.placed), counted(counts.molecules, "molecule"),
      percent(counts.placed, counts.molecules), with_commas(counts.confident),
      with_commas(counts.split), with_commas(counts.too_few_labels), min_labels);
  log::info("coverage {:.2f}x: {:.1f} Mb placed on {:.1f} Mb", placed_bases / bases,
            placed_bases / 1e6, bases / 1e6);
}

bool check_fit(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
               const ErrorModel& model) {
  const bool few_fit = do_few_fit(counts.placed, counts.long_placed, counts.long_molecules);
  if (counts.molecules == 0 || (!few_fit && !has_very_many_errors(model))) {
    return false;
  }
  double sites = 0;
  for (const ReferenceMap& map : reference) {
    sites += static_cast<double>(map.sites.size());
  }
  const double labels_per_base = static_cast<double>(counts.labels) / std::max(counts.bases, 1.0);
  const double sites_per_base = sites / bases_of(reference);
  // Chosen between what two enzymes differ by and the 1,000 of a wrong unit.
  constexpr double beyond_any_enzyme = 200;
  const bool is_other_unit =
      sites > 0 && std::max(labels_per_base / sites_per_base, sites_per_base / labels_per_base) >
                       beyond_any_enzyme;
  log::warn(
      "{}: this points to {}. The molecules have {:.1f} labels per 100 kb, and the reference "
      "{:.1f} sites",
      few_fit ? "few of the molecules fit anywhere"
              : "the molecules fit only with very many errors",
      is_other_unit ? "a wrong unit; Rmaps are in kb, and all else in bases"
                    : "the wrong enzyme or the wrong reference",
      1e5 * labels_per_base, 1e5 * sites_per_base);
  return true;
}

}  // namespace rescaf
