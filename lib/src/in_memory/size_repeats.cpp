#include <fmt/format.h>

#include <algorithm>

#include "formats/results/repeats/repeat_tables.hpp"
#include "in_memory/held_samples.hpp"
#include "jobs/call/input/ploidies.hpp"
#include "jobs/repeats/repeat_rows.hpp"
#include "jobs/repeats/size_sample.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/parallel.hpp"
#include "rescaf/error.hpp"
#include "rescaf/repeats.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

std::vector<RepeatLocus> checked_loci(std::span<const RepeatLocus> loci) {
  std::vector<RepeatLocus> own;
  for (RepeatLocus locus : loci) {
    locus.where = locus.where.empty() ? fmt::format("locus {}", own.size()) : locus.where;
    const auto is_before_0 = [](const RepeatLocus::Flank& flank) { return flank.start < 0; };
    if (locus.start < 0 || locus.end < locus.start || locus.unit <= 0 ||
        std::ranges::any_of(locus.flanks, is_before_0)) {
      throw UsageError(fmt::format(
          "{}: {} needs positions from 0, no end before its start, and a unit of at least 1 bp",
          locus.where, quote(locus.name)));
    }
    own.push_back(std::move(locus));
  }
  return own;
}

RepeatAllele public_allele(const repeats::Allele& allele, const RepeatLocus& locus) {
  const RepeatLength size{length_with(allele.change, locus), length_with(allele.low, locus),
                          length_with(allele.high, locus)};
  return {std::string(allele_table::statuses.at(static_cast<std::size_t>(allele.status)).name),
          allele.has_size() ? std::optional(size) : std::nullopt,
          allele.molecules,
          allele.fraction,
          allele.spread,
          allele.is_extra,
          allele.flank};
}

}  // namespace

std::vector<std::vector<RepeatAllele>> size_repeats(std::span<const SiteMap> reference,
                                                    std::span<const RepeatLocus> loci,
                                                    std::span<const MoleculeRecord> molecules,
                                                    const RepeatOptions& options) {
  std::vector<std::vector<RepeatAllele>> alleles(loci.size());
  if (loci.empty()) {
    return alleles;
  }
  ListedLoci listed("the loci", checked_loci(loci));
  const Ploidies ploidies(options.ploidy);
  with_threads(threads_to_use(options.threads), [&] {
    const SampleMolecules sample{"the molecules", molecules, options.errors};
    const OpenSamples open = open_held_samples(reference, {&sample, 1});
    listed.find_in(*open.sites);
    const SizedSample sized =
        size_sample(*open.sources.front(), open, listed,
                    ploidies.on(open.sites->catalog, open.sites->name), ploidies.usual());
    for (std::size_t i = 0; i < loci.size(); ++i) {
      for (const repeats::Allele& allele : sized.results[i].alleles) {
        alleles[i].push_back(public_allele(allele, loci[i]));
      }
    }
  });
  return alleles;
}

}  // namespace rescaf
