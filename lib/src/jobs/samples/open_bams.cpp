#include "jobs/samples/open_bams.hpp"

#include <algorithm>

#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/place/output/bam_output.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/place/sample_name.hpp"
#include "jobs/samples/bam_sample.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

/// The flow cells of one sample are called with the mean of their errors.
ErrorModel errors_of(std::span<const ReadGroup> groups, const KnownErrors& known) {
  ErrorModel model = groups.front().errors;
  for (const ErrorParameter& parameter : error_parameters()) {
    double change = 0;
    for (const ReadGroup& group : groups) {
      change += (group.errors.*parameter.value - model.*parameter.value) /
                static_cast<double>(groups.size());
    }
    model.*parameter.value = (known.*parameter.known).value_or(model.*parameter.value + change);
  }
  return model;
}

std::string name_in(const BamSample& bam, const std::string& path) {
  const std::span groups = bam.header().groups;
  const auto other = std::ranges::find_if(
      groups, [&](const ReadGroup& group) { return group.sample != groups.front().sample; });
  if (other == groups.end()) {
    return sample_name_of(groups.front().sample, path);
  }
  std::string name = sample_name_of("", path);
  log::warn(
      "{} holds runs with different names ({}, {}), which are called as one sample, {}. If they "
      "are different people, give a BAM for each",
      bam.file(), quote(groups.front().sample), quote(other->sample), quote(name));
  return name;
}

std::optional<std::string> repeated_name(std::span<const std::string> names) {
  std::set<std::string_view> seen;
  const auto again = std::ranges::find_if(
      names, [&](const std::string& name) { return !seen.insert(name).second; });
  return again == names.end() ? std::nullopt : std::optional(*again);
}

/// Instruments give every run's file the same name, so the BAMs' own names are the second choice.
std::vector<std::string> names_of(std::span<const std::unique_ptr<BamSample>> bams,
                                  std::span<const std::string> paths) {
  std::vector<std::string> names;
  std::vector<std::string> stems;
  for (std::size_t i = 0; i < bams.size(); ++i) {
    names.push_back(name_in(*bams[i], paths[i]));
    stems.push_back(sample_name_of("", paths[i]));
  }
  const auto again = repeated_name(names);
  if (again && !repeated_name(stems)) {
    log::warn(
        "several BAMs name their sample {}, so all samples are named after their files. If they "
        "are one sample, join them with samtools merge",
        quote(*again));
    return stems;
  }
  return names;
}

/// The sites take from the header the lengths and circles that a file of sites lacks.
void take_contig_lengths(const BamSample& bam, const NameTable& names, LoadedSites& sites) {
  for (const BamContig& own : bam.header().contigs) {
    const auto number = names.find(own.name);
    if (!number) {
      continue;
    }
    SiteCatalog::Contig& contig = sites.catalog.contigs[*number];
    if (!contig.length &&
        (own.is_circular || own.length > extent_of({sites.catalog.positions_of(contig), 0}))) {
      contig.length = own.length;
    }
    if (own.is_circular && contig.length != own.length) {
      fail(bam.file(),
           fmt::format("its circle {} has another length in {}; give the genome that it "
                       "was placed on",
                       quote(own.name), sites.name));
    }
    contig.topology = own.is_circular ? Topology::circular : contig.topology;
  }
}

/// The contigs of a reference, as the header of a BAM knows them.
struct BamReference {
  explicit BamReference(const LoadedSites& sites)
      : file(sites.name), checksum(sites_checksum(sites.catalog)) {
    for (std::uint32_t contig = 0; contig < sites.catalog.contigs.size(); ++contig) {
      names.intern(as_vcf_name(sites.catalog.contig_names[contig]));
    }
  }

  /// Throws Error unless the BAM was placed on these sites.
  void attach(BamSample& bam, const KnownErrors& known) const {
    const std::span groups = bam.header().groups;
    if (std::ranges::count(groups, checksum, &ReadGroup::sites_checksum) < std::ssize(groups)) {
      fail(bam.file(), fmt::format("it was placed on other sites than those of {}; give the same "
                                   "sites, or genome and enzyme, as to `rescaf place`",
                                   file));
    }
    std::vector<std::optional<std::uint32_t>> numbers;
    for (const BamContig& own : bam.header().contigs) {
      numbers.push_back(names.find(own.name));
    }
    bam.set_contigs(std::move(numbers), names.size());
    bam.errors = errors_of(groups, known);
    bam.n50 = std::ranges::min(groups, {}, &ReadGroup::n50).n50;
  }

  std::string file;
  std::uint32_t checksum;
  NameTable names;
};

}  // namespace

std::vector<std::string> bams_among(const PlaceJob& job, const std::vector<std::string>& bams) {
  if (job.molecules.empty()) {
    return bams;
  }
  std::vector<std::string> paths = molecule_paths(job);
  const auto placed = std::ranges::count_if(paths, names_alignment_file);
  if (placed < std::ssize(paths) && (placed > 0 || !bams.empty())) {
    throw UsageError(
        "give either one sample's molecules or BAMs; for several samples, run `rescaf place -o "
        "x.bam` on each first");
  }
  paths.resize(static_cast<std::size_t>(placed));
  paths.insert(paths.end(), bams.begin(), bams.end());
  return paths;
}

void check_sample_names(std::span<const std::string> names, std::size_t bams) {
  std::ranges::for_each(names, check_sample_name);
  if (!names.empty() &&
      (names.size() != std::max<std::size_t>(bams, 1) || std::ranges::count(names, "") > 0)) {
    throw UsageError("give --sample once for each sample, with a name, or not at all");
  }
}

OpenSamples open_bams(std::span<const std::string> paths, std::span<const std::string> names,
                      const PlaceJob& job, std::span<const Enzyme> enzymes,
                      const OnSequence& on_sequence) {
  std::vector<std::unique_ptr<BamSample>> bams;
  for (const std::string& path : paths) {
    bams.push_back(std::make_unique<BamSample>(path, job.temp_dir, paths.size()));
  }
  const std::vector<std::string> all_names =
      names.empty() ? names_of(bams, paths) : std::vector(names.begin(), names.end());
  if (const auto again = repeated_name(all_names)) {
    throw UsageError(
        fmt::format("two samples are named {}; give --sample once for each BAM, with "
                    "different names",
                    quote(*again)));
  }

  const auto sites = std::make_shared<LoadedSites>(load_reference(job, enzymes, {}, on_sequence));
  check_vcf_names(sites->catalog, sites->name);
  const BamReference reference(*sites);
  OpenSamples samples{sites, {}, {}};
  for (std::size_t i = 0; i < bams.size(); ++i) {
    reference.attach(*bams[i], job.errors);
    take_contig_lengths(*bams[i], reference.names, *sites);
    bams[i]->name = all_names[i];
    samples.sources.push_back(std::move(bams[i]));
  }
  samples.maps = as_reference_maps(sites->catalog);
  return samples;
}

std::unique_ptr<SampleSource> open_bam_on(const std::string& path, const std::string& temp_dir,
                                          const LoadedSites& sites) {
  auto bam = std::make_unique<BamSample>(path, temp_dir, 1);
  BamReference(sites).attach(*bam, {});
  return bam;
}

}  // namespace rescaf
