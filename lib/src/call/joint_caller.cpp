#include "call/joint_caller.hpp"

#include <algorithm>

#include "call/joint/allele_frequency.hpp"
#include "call/joint/pool.hpp"
#include "call/joint/sample_genotypes.hpp"
#include "call/origin/second_choices.hpp"

namespace rescaf::call {

std::vector<JointVariant> call_jointly(std::span<const JointSample> samples, JointRequest request,
                                       const Genome& genome, const ForEach& for_each) {
  std::vector<std::span<const Variant>> calls;
  for (const JointSample& sample : samples) {
    calls.emplace_back(sample.calls->variants);
  }
  const bool is_given = request.given.has_value();
  std::vector<JointVariant> joint =
      is_given ? match_calls(std::move(*request.given), calls, genome) : pool_calls(calls, genome);
  for (std::size_t number = 0; number < samples.size() && !is_given; ++number) {
    add_second_choices(samples[number].calls->second_choices, number, samples.size(), joint);
  }

  for (std::size_t number = 0; number < samples.size(); ++number) {
    const JointSample& sample = samples[number];
    sample.open([&](const Genome& as_placed, const TiledMolecules& molecules) {
      const Genome own = as_placed.with_relative_error(sample.calls->errors.relative_error);
      genotype_in_sample(joint, {number, sample.settings, sample.calls, &own, &molecules},
                         for_each);
    });
  }
  if (!is_given) {
    drop_redundant(joint);
  }

  if (request.normal) {
    mark_somatic(joint, *request.normal, genome);
    // A sum of two indels and its own part may each compete with another candidate.
    keep_somatic_second_choices(joint, genome);
    report_own_parts(joint, genome);
    keep_somatic_second_choices(joint, genome);
  } else if (samples.size() > 1) {
    std::ranges::for_each(joint, use_allele_frequency);
  }
  mark_de_novo(joint, request.families, genome);
  return joint;
}

}  // namespace rescaf::call
