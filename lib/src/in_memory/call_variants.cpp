#include <algorithm>
#include <cmath>
#include <set>

#include "call/filter/final_calls.hpp"
#include "formats/results/variants/copy_tables.hpp"
#include "in_memory/held_samples.hpp"
#include "jobs/call/call_samples.hpp"
#include "jobs/call/output/vcf/vcf_samples.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/parallel.hpp"
#include "rescaf/call.hpp"
#include "rescaf/error.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {
namespace {

void check_call_options(const CallOptions& options, std::span<const SampleMolecules> samples,
                        std::size_t contigs) {
  std::set<std::string> names{""};
  for (const SampleMolecules& sample : samples) {
    names.insert(sample.name);
  }
  const auto is_trio = [&](const Trio& trio) {
    const std::set members{trio.child, trio.father, trio.mother};
    return members.size() == 3 && *members.rbegin() < samples.size();
  };
  const auto is_range = [&](const ContigRange& range) {
    return range.contig < contigs && range.bases.length() > 0;
  };
  for (const auto& [is_wrong, problem] : std::initializer_list<std::pair<bool, const char*>>{
           {samples.empty(), "give at least one sample"},
           {names.size() <= samples.size(), "give each sample a name of its own"},
           {!std::ranges::all_of(options.trios, is_trio),
            "a trio needs the indices of three different samples"},
           {options.normal && (*options.normal >= samples.size() || samples.size() == 1),
            "the normal must be the index of one of two or more samples"},
           {!std::ranges::all_of(options.exclude, is_range),
            "an excluded range needs the index of a contig, and an end after its start"},
           {options.all_candidates && samples.size() > 1,
            "all_candidates describes one sample's own calls; give one sample"}}) {
    if (is_wrong) {
      throw UsageError(problem);
    }
  }
}

/// The job has no paths, so that nothing is read or written.
CallJob settings_of(const CallOptions& options, std::span<const SampleMolecules> samples) {
  CallJob job;
  job.ploidy = options.ploidy;
  job.maps_are = options.maps_are;
  job.all_candidates = options.all_candidates;
  job.normal = options.normal ? samples[*options.normal].name : "";
  return job;
}

void add_trios(std::span<const Trio> trios, Relations& relations) {
  for (const auto& [child, father, mother] : trios) {
    relations.families.push_back({child, father, mother});
    relations.sexes[father] = Sex::male;
    relations.sexes[mother] = Sex::female;
  }
}

std::optional<bool> has_gap(const SiteMap& map, const call::Locus& locus) {
  if (!map.n_runs) {
    return std::nullopt;
  }
  for (auto run = std::ranges::upper_bound(*map.n_runs, locus.low, {}, &BaseRange::end);
       run != map.n_runs->end() && run->start < locus.high; ++run) {
    if (std::min(run->end, locus.high) - std::max(run->start, locus.low) >= least_gap_bases) {
      return true;
    }
  }
  return false;
}

bool touches(std::span<const ContigRange> ranges, const call::Locus& locus) {
  return std::ranges::any_of(ranges, [&](const ContigRange& range) {
    return range.contig == locus.contig && range.bases.start <= locus.high &&
           locus.low < range.bases.end;
  });
}

VariantGenotype public_genotype(const call::FinalCall& call, std::size_t sample) {
  const call::SampleEvidence& evidence = call.joint->samples[sample];
  const call::Genotype genotype = evidence.genotype.value_or(call::Genotype{});
  const bool is_known =
      !call.variant->dropped_by && evidence.has_genotype(call.type == call::SvType::breakend);
  const auto is_among = [&](std::span<const call::NewIn> found) {
    return call.filters.empty() && std::ranges::count(found, sample, &call::NewIn::sample) > 0;
  };
  return {is_known ? std::optional(genotype.copies) : std::nullopt,
          genotype.ploidy,
          is_known ? static_cast<int>(capped_quality(genotype.quality)) : 0,
          evidence.ref_count,
          evidence.alt_count,
          genotype.fraction,
          is_known && genotype.is_mosaic,
          is_among(call.joint->de_novo),
          is_among(call.joint->somatic)};
}

StructuralVariant public_variant(const call::FinalCall& call) {
  const bool is_breakend = call.type == call::SvType::breakend;
  const call::Junction& junction = call.variant->consensus.junction;
  const auto end_of = [&](const call::Locus& locus, bool joins_left) {
    return VariantEnd{locus.contig, locus.at, locus.low, locus.high, is_breakend && joins_left};
  };
  StructuralVariant variant{call.type,
                            end_of(call.start, junction.from.direction > 0),
                            end_of(call.end, junction.to.direction < 0),
                            is_breakend ? 0 : call.size,
                            !is_breakend && call.variant->is_inverted,
                            call.quality,
                            {},
                            {}};
  for (const call::Filter filter : call.filters) {
    variant.filters.emplace_back(call::name_of(filter));
  }
  for (std::size_t sample = 0; sample < call.joint->samples.size(); ++sample) {
    variant.genotypes.push_back(public_genotype(call, sample));
  }
  return variant;
}

SampleCalls public_sample(const Sample& sample) {
  const auto range_of = [](const auto& own) {
    return ContigRange{own.contig, {std::llround(own.start), std::llround(own.end)}};
  };
  SampleCalls calls{sample.errors(), sample.depth.sex ? sample.depth.sex->text() : "", {}, {}};
  for (const call::CopyNumberSegment& segment : sample.calls.copy_number.segments) {
    calls.copy_number.push_back(
        {range_of(segment),
         std::string(copy_table::states.at(static_cast<std::size_t>(segment.state))),
         segment.ploidy, segment.copies, segment.estimate, segment.deviation,
         segment.cell_fraction()});
  }
  std::ranges::transform(sample.calls.heterozygosity.runs,
                         std::back_inserter(calls.homozygous_runs), range_of);
  return calls;
}

}  // namespace

VariantCalls call_variants(std::span<const SiteMap> reference,
                           std::span<const SampleMolecules> samples, const CallOptions& options) {
  check_call_options(options, samples, reference.size());
  const call::ReferenceRegions regions{
      [&](const call::Locus& locus) { return has_gap(reference[locus.contig], locus); },
      [&](const call::Locus& locus) { return touches(options.exclude, locus); }};
  VariantCalls calls;
  with_threads(threads_to_use(options.threads), [&] {
    CallInputs inputs(settings_of(options, samples), open_held_samples(reference, samples),
                      nullptr);
    add_trios(options.trios, inputs.relations);
    const auto add = [&](std::span<const call::JointVariant> variants) {
      std::ranges::transform(call::final_calls(variants, inputs.genome(), regions),
                             std::back_inserter(calls.variants), public_variant);
    };
    add(call_samples(inputs, {}));
    add(call::as_joint_variants(std::move(inputs.samples.front().calls.dropped)));
    std::ranges::transform(inputs.samples, std::back_inserter(calls.samples), public_sample);
  });
  return calls;
}

}  // namespace rescaf
