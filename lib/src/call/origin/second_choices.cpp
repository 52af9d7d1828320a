#include "call/origin/second_choices.hpp"

#include <algorithm>

#include "call/candidates/classify.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/filter/competitors.hpp"
#include "call/genotype/quality.hpp"
#include "call/origin/parameters.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::call {

std::vector<Variant> second_choices_among(std::vector<Variant> outcompeted, const Genome& genome,
                                          const Regenotype& regenotype) {
  std::erase_if(outcompeted, [](const Variant& variant) {
    return variant.type == SvType::breakend || variant.size > params::max_local_size ||
           !variant.is_confident() ||
           variant.genotype.value_or(Genotype{}).fraction > params::max_second_choice_fraction;
  });
  // On one haplotype, the molecules may show a somatic and an inherited indel as their sum.
  DroppedCandidates sums;
  split_adjacent_indels(outcompeted, {}, genome, regenotype, sums);
  return outcompeted;
}

void add_second_choices(std::span<const Variant> second_choices, std::size_t tumour,
                        std::size_t samples, std::vector<JointVariant>& joint) {
  for (const Variant& variant : second_choices) {
    if (variant.is_confident()) {
      JointVariant& added = joint.emplace_back(JointVariant{
          description_of(variant), std::vector<SampleEvidence>(samples), {}, {}, true});
      added.samples[tumour].own_log_odds = variant.log_odds;
    }
  }
}

void keep_somatic_second_choices(std::vector<JointVariant>& joint, const Genome& genome) {
  std::erase_if(
      joint, [](const JointVariant& one) { return one.is_second_choice && one.somatic.empty(); });
  const std::vector<std::vector<std::size_t>> competitors = competitors_among(joint, genome);
  const auto rank_of = [&](std::size_t i) {
    const Variant& variant = joint[i].variant;
    return std::tuple(!joint[i].is_second_choice, passes(variant), variant.own_part.has_value(),
                      variant.molecule_log_odds);
  };
  std::vector<bool> is_kept(joint.size());
  for (const std::size_t i : largest_first(joint.size(), rank_of)) {
    is_kept[i] =
        !joint[i].is_second_choice || std::ranges::none_of(competitors[i], [&](std::size_t other) {
          return is_kept[other] && !joint[other].somatic.empty();
        });
  }
  keep_marked(joint, is_kept);
}

void report_own_parts(std::span<JointVariant> joint, const Genome& genome) {
  for (JointVariant& one : joint) {
    Variant& variant = one.variant;
    if (one.somatic.empty() || !variant.own_part ||
        std::abs(variant.own_part->junction.offset()) < params::min_size) {
      continue;
    }
    Variant part = as_indel(*variant.own_part, genome);
    std::tie(variant.type, variant.start, variant.end, variant.size) =
        std::tie(part.type, part.start, part.end, part.size);
    variant.consensus = std::move(part.consensus);
    variant.is_split_off = true;
    variant.consensus.signatures = 0;  // its labels also show the inherited indel
    one.is_second_choice = true;       // another call may be this part already
    variant.quality = std::round(quality_of(variant, genome));
  }
}

}  // namespace rescaf::call
