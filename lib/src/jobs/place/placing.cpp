#include "jobs/place/placing.hpp"

#include "jobs/place/place_log.hpp"
#include "optical/soundness.hpp"
#include "pipeline/open_molecules.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/reference_maps.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

LoadedSites load_reference(const PlaceJob& job, std::span<const Enzyme> enzymes) {
  const ChannelChoice channel{default_channel,
                              job.channel > 0 ? std::optional(job.channel) : std::nullopt};
  LoadedSites sites =
      load_sites({job.sites,
                  {job.key, channel},
                  job.site_anchor,
                  job.reference.path,
                  job.reference.circular,
                  job.temp_dir},
                 Scanner(job.sites.empty() ? enzymes : enzymes.first(0)), ContigFilter());
  check_circles(sites.catalog, sites.name);
  return sites;
}

/// Places a few long molecules from all over the sample, until it is plain that enough fit.
MoleculeCounts probe(std::vector<Molecule> sample, const Engine& engine) {
  constexpr std::size_t most_molecules = 48;
  constexpr std::size_t enough_labels = 4000;
  std::erase_if(sample, [](const Molecule& one) { return one.labels.size() < telling_labels; });
  const std::size_t count = std::min(sample.size(), most_molecules);
  MoleculeCounts counts;
  for (std::size_t i = 0; i < count && counts.labels < enough_labels &&
                          do_few_fit(counts.placed, counts.telling_placed, count);
       ++i) {
    const Molecule molecule = cut_short(sample[i * sample.size() / count]);
    counts.add(molecule, engine.place(molecule));
  }
  return counts;
}

}  // namespace

void check_placing(const PlaceJob& job) {
  check_site_origin(job.sites, job.reference, job.site_anchor, job.temp_dir);
  check_errors(job.errors);
  check_map_options(job.channel, job.min_mapq);
}

Placing::Placing(const PlaceJob& job, std::span<const Enzyme> enzymes, const KnownErrors& known)
    : molecules(open_molecules(job.molecules, enzymes, job.channel)),
      sites(load_reference(job, enzymes)),
      maps(as_reference_maps(sites.catalog)),
      engine(maps, molecules.sample(), known, for_each_number) {
  check_motif(molecules.source(), enzymes);
  log::info("the error model, as options: {}", as_options(engine.model()));
  const MoleculeCounts probed = probe(molecules.sample(), engine);
  has_warned = probed.telling > 0 && check_fit(probed, maps, engine.model());
}

}  // namespace rescaf
