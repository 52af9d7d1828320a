#include "jobs/call/call_samples.hpp"

#include "pipeline/stage_progress.hpp"

namespace rescaf {
namespace {

/// `bam` is the sample's own, or empty.
void call_one_sample(CallInputs& inputs, std::size_t number, const std::string& bam) {
  call::DepthRequest request = inputs.depth_request;
  request.panel = inputs.panel.without(bam);
  if (const Sex sex = inputs.relations.sexes[number]; sex != Sex::unknown) {
    request.is_male = sex == Sex::male;
  } else if (const auto normal = inputs.relations.normal) {
    // A tumour may have lost its Y.
    if (const std::optional<call::SexComplement>& own = inputs.samples[*normal].depth.sex) {
      request.is_male = own->is_male();
    }
  }
  Sample& sample = inputs.samples[number];
  const bool are_several = inputs.samples.size() > 1;
  if (number == 0) {
    sample.call_alone(inputs.genome(), request, are_several);
  } else {
    sample.call_alone(SampleGenome(inputs.maps, sample.errors()).genome, request, are_several);
  }
}

}  // namespace

std::vector<call::JointVariant> call_samples(CallInputs& inputs,
                                             std::span<const std::string> bams) {
  const auto bam_of = [&](std::size_t sample) { return bams.empty() ? "" : bams[sample]; };
  const std::size_t first = inputs.relations.normal.value_or(0);
  call_one_sample(inputs, first, bam_of(first));
  std::vector<call::JointSample> samples;
  for (std::size_t number = 0; number < inputs.samples.size(); ++number) {
    if (number != first) {
      call_one_sample(inputs, number, bam_of(number));
    }
    samples.push_back(inputs.samples[number].as_joint(inputs.maps));
  }
  if (!inputs.is_joint()) {
    return call::as_joint_variants(std::move(inputs.samples.front().calls.variants));
  }
  call::JointRequest request{std::nullopt, inputs.relations.families, inputs.relations.normal};
  if (inputs.given) {
    request.given = std::move(inputs.given->variants);
  }
  return call::call_jointly(samples, std::move(request), inputs.genome(),
                            with_progress("genotyping each variant in each sample"));
}

}  // namespace rescaf
