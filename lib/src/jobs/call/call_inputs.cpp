#include "jobs/call/call_inputs.hpp"

#include <fmt/format.h>

#include "jobs/call/input/lenient_finder.hpp"
#include "jobs/call/input/ploidies.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

std::vector<std::string> sample_names(const OpenSamples& open) {
  std::vector<std::string> names;
  names.reserve(open.sources.size());
  for (const auto& source : open.sources) {
    names.push_back(source->name);
  }
  return names;
}

/// How many molecules of each allele are drawn for each sample. They change no call.
std::size_t molecules_to_plot(const CallJob& job, std::size_t samples) {
  constexpr std::size_t usual = 12;
  constexpr std::size_t in_cohort = 4;
  constexpr std::size_t largest_family = 6;
  if (job.evidence.empty() && job.report.empty()) {
    return 0;
  }
  return samples > largest_family ? in_cohort : usual;
}

/// A given variant is matched with the samples' own calls around it.
std::optional<call::AxisRanges> ranges_to_call(const CallInputs& inputs) {
  if (!inputs.given) {
    return inputs.wanted.is_everything()
               ? std::nullopt
               : std::optional(call::AxisRanges(inputs.wanted.on_axis(inputs.genome())));
  }
  std::vector<call::AxisRange> ranges;
  for (const call::Variant& variant : inputs.given->variants) {
    ranges.insert(ranges.end(),
                  {{variant.start.low, variant.start.high}, {variant.end.low, variant.end.high}});
  }
  return call::AxisRanges(std::move(ranges));
}

std::vector<std::optional<double>> centromeres_by(const Cytobands& bands, const std::string& path,
                                                  const LoadedSites& sites) {
  std::vector<std::optional<double>> centromeres;
  bool has_any = bands.is_empty();
  for (std::uint32_t contig = 0; contig < sites.catalog.contigs.size(); ++contig) {
    const std::string_view name = sites.catalog.contig_names[contig];
    centromeres.emplace_back(bands.centromere_of(name));
    has_any = has_any || bands.has(name);
  }
  if (!has_any) {
    fail(path,
         fmt::format("{} has none of its contigs; give the bands of this reference, or its --key",
                     sites.name));
  }
  return centromeres;
}

call::DepthRequest depth_request_of(const CallJob& job, const LoadedSites& sites) {
  call::DepthRequest request = Ploidies(job.ploidy).on(sites.catalog, sites.name);
  if (!job.baseline.empty()) {
    const auto contig = LenientFinder(sites.catalog, sites.name).find(job.baseline);
    if (!contig || (request.sex_contigs && request.sex_contigs->holds(*contig))) {
      throw UsageError(fmt::format(
          "--baseline names {}, which is no autosome of {}; its contigs are {}",
          quote(job.baseline), sites.name, examples_of(sites.catalog.contig_names).list()));
    }
    request.baseline_contig = contig;
  }
  return request;
}

}  // namespace

CallInputs::CallInputs(const CallJob& job, OpenSamples open, const SequenceStore* sequences)
    : sites(open.sites),
      maps(open.maps),
      letters(sequences, *sites),
      first_genome(maps, open.sources.front()->errors),
      names(sample_names(open)),
      relations(relations_among(names, job)),
      wanted(job, *sites),
      excluded(job.exclude),
      genes(job.genes, *sites),
      bands(job.cytobands),
      centromeres(centromeres_by(bands, job.cytobands, *sites)),
      depth_request(depth_request_of(job, *sites)) {
  depth_request.centromeres = centromeres;
  excluded.find_in(sites->catalog, sites->name);
  if (!job.genotype.empty()) {
    given = read_given(job.genotype, *sites, wanted, genome());
  }
  called_ranges = ranges_to_call(*this);
  call::CalledSample settings{.ploidies = {},
                              .keeps_names = !job.support.empty(),
                              .plotted_molecules = molecules_to_plot(job, names.size()),
                              .keeps_dropped = job.all_candidates,
                              .keeps_examples = !job.smap.empty(),
                              .regions = called_ranges ? &*called_ranges : nullptr};
  panel = PanelDepths(job, open, depth_request);
  for (std::size_t i = 0; i < names.size(); ++i) {
    settings.is_tumour = relations.normal && relations.normal != i;
    const Sample& sample = samples.emplace_back(std::move(open.sources[i]), settings, job.maps_are);
    if (is_joint() && sample.settings().is_consensus_maps) {
      throw UsageError(fmt::format(
          "{} is taken for consensus maps, which have no genotypes; call it alone and without "
          "--genotype, or give --maps-are molecules",
          quote(sample.name())));
    }
  }
}

}  // namespace rescaf
