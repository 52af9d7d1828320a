#include "jobs/place/placing.hpp"

#include "jobs/place/place_log.hpp"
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
}

}  // namespace rescaf
