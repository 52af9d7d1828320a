#include "jobs/place/place_log.hpp"

#include <algorithm>

#include "digest/enzyme_names.hpp"
#include "optical/soundness.hpp"
#include "pipeline/reference_maps.hpp"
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

void check_motif(const MoleculeSource& molecules, std::span<const Enzyme> enzymes) {
  const std::string motif = molecules.motif();
  const auto has_it = [&](const Enzyme& enzyme) { return has_motif(enzyme, motif); };
  if (!motif.empty() && !enzymes.empty() && std::ranges::none_of(enzymes, has_it)) {
    log::warn("{} was labelled at {}, but {} has the motif {}: this points to the wrong enzyme",
              molecules.name(), quote(motif), enzymes.front().name, enzymes.front().motif);
  }
}

void log_placed(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
                const std::string& file) {
  if (counts.molecules == 0) {
    log::warn("{} holds no molecules, so the output is empty", file);
    return;
  }
  const double bases = bases_of(reference);
  log::info(
      "placed {} of {} ({}): {} with mapq 20 or more, {} in several parts; {} with fewer than {} "
      "labels",
      with_commas(counts.placed), counted(counts.molecules, "molecule"),
      percent(counts.placed, counts.molecules), with_commas(counts.confident),
      with_commas(counts.split), with_commas(counts.too_few_labels), min_labels);
  log::info("coverage {:.2f}x: {:.1f} Mb placed on {:.1f} Mb", counts.placed_bases / bases,
            counts.placed_bases / 1e6, bases / 1e6);
}

bool check_fit(const MoleculeCounts& counts, std::span<const ReferenceMap> reference,
               const ErrorModel& model) {
  const bool few_fit = do_few_fit(counts.placed, counts.telling_placed, counts.telling);
  if (counts.molecules == 0 || (!few_fit && !has_very_many_errors(model))) {
    return false;
  }
  double sites = 0;
  for (const ReferenceMap& map : reference) {
    sites += static_cast<double>(map.sites.size());
  }
  log::warn(
      "{}: this points to the wrong enzyme or the wrong reference. The molecules have {:.1f} "
      "labels per 100 kb, and the reference {:.1f} sites",
      few_fit ? "few of the molecules fit anywhere"
              : "the molecules fit only with very many errors",
      1e5 * static_cast<double>(counts.labels) / std::max(counts.bases, 1.0),
      1e5 * sites / bases_of(reference));
  return true;
}

}  // namespace rescaf
