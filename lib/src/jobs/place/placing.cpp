#include "jobs/place/placing.hpp"

#include "jobs/place/place_log.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "place/run_checks.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

/// Places a few long molecules from all over the sample, until it is plain that enough fit.
MoleculeCounts probe(std::vector<Molecule> sample, const PlacementEngine& engine) {
  constexpr std::size_t most_molecules = 48;
  constexpr std::size_t enough_labels = 4000;
  std::erase_if(sample,
                [](const Molecule& one) { return one.labels.size() < min_labels_to_expect_place; });
  const std::size_t count = std::min(sample.size(), most_molecules);
  MoleculeCounts counts;
  for (std::size_t i = 0; i < count && counts.labels < enough_labels &&
                          do_few_fit(counts.placed, counts.long_placed, count);
       ++i) {
    const Molecule molecule = cut_short(sample[i * sample.size() / count]);
    counts.add(molecule, engine.place(molecule));
  }
  return counts;
}

}  // namespace

LoadedSites load_reference(const PlaceJob& job, std::span<const Enzyme> enzymes,
                           std::vector<std::string> motifs, const OnSequence& on_sequence) {
  const ChannelChoice channel{default_channel,
                              job.channel > 0 ? std::optional(job.channel) : std::nullopt,
                              std::move(motifs)};
  LoadedSites sites =
      load_sites({job.sites,
                  {job.key, channel},
                  job.site_anchor,
                  job.reference.path,
                  job.reference.circular,
                  job.temp_dir,
                  on_sequence},
                 Scanner(job.sites.empty() ? enzymes : enzymes.first(0)), ContigFilter());
  check_circles(sites.catalog, sites.name);
  return sites;
}

void check_placing(const PlaceJob& job) {
  check_site_origin(job.sites, job.reference, job.site_anchor, job.temp_dir);
  check_errors(job.errors);
  check_map_options(job.channel, job.min_mapq);
}

std::vector<std::string> molecule_paths(const PlaceJob& job) {
  std::vector paths{job.molecules};
  paths.insert(paths.end(), job.more_molecules.begin(), job.more_molecules.end());
  return paths;
}

Placing::Placing(const PlaceJob& job, std::span<const Enzyme> enzymes, const KnownErrors& known,
                 const OnSequence& on_sequence)
    : Placing(job, enzymes, known, on_sequence, MoleculeFiles(molecule_paths(job), enzymes)) {}

Placing::Placing(const PlaceJob& job, std::span<const Enzyme> enzymes, const KnownErrors& known,
                 const OnSequence& on_sequence, MoleculeFiles files)
    : sites(load_reference(job, enzymes, files.motifs(), on_sequence)),
      molecules(std::move(files).read({job.channel, std::nullopt, motifs_wanted(enzymes, sites)})),
      maps(as_reference_maps(sites.catalog)),
      engine(maps, molecules.sample(), known, for_each_number) {
  check_motifs(molecules.source(), enzymes, sites);
  log::info("the error model, as options: {}", as_options(engine.model()));
  const std::vector<Molecule> sample = molecules.sample();
  MoleculeCounts sampled;
  for (const Molecule& molecule : sample) {
    sampled.add(molecule, {});
  }
  const MoleculeCounts probed = probe(sample, engine);
  has_warned = check_labels(sampled, molecules.source().name()) ||
               (probed.long_molecules > 0 && check_fit(probed, maps, engine.model()));
}

void Placing::log_outcome(const MoleculeCounts& counts, std::string_view prefix) const {
  const std::string& name = molecules.source().name();
  log_placed(counts, maps, std::string(prefix) + name);
  if (!has_warned && !check_labels(counts, name)) {
    check_fit(counts, maps, engine.model());
  }
}

}  // namespace rescaf
