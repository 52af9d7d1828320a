#include "call/joint/joint_variant.hpp"

#include <algorithm>
#include <cmath>

#include "call/filter/competitors.hpp"
#include "call/filter/filters.hpp"
#include "call/genotype/fraction_likelihood.hpp"
#include "call/genotype/genotype.hpp"

namespace rescaf::call {

double FractionCurve::operator()(double fraction) const {
  const auto& grid = params::kept_fractions;
  const auto next = static_cast<std::size_t>(
      std::lower_bound(grid.begin() + 1, grid.end() - 1, fraction) - grid.begin());
  return std::lerp(double{values.at(next - 1)}, double{values.at(next)},
                   (fraction - grid.at(next - 1)) / (grid.at(next) - grid.at(next - 1)));
}

SampleEvidence evidence_of(const Variant& variant, double trust) {
  SampleEvidence evidence;
  evidence.genotype = variant.genotype;
  evidence.ref_count = variant.ref_count;
  evidence.alt_count = variant.alt_count;
  evidence.plots = variant.plots;
  const FractionLikelihood odds_of(variant);
  std::ranges::transform(
      params::kept_fractions, evidence.likelihood.values.begin(),
      [&](double fraction) { return static_cast<float>(trust * odds_of(fraction)); });
  if (!variant.molecule_names.empty()) {
    for (const AlleleScore& score : informative_scores(variant)) {
      evidence.support.push_back({variant.molecule_names.at(score.molecule), score.log_odds});
    }
  }
  return evidence;
}

std::vector<JointVariant> as_joint_variants(std::vector<Variant> calls) {
  std::vector<JointVariant> joint(calls.size());
  for (std::size_t i = 0; i < calls.size(); ++i) {
    joint[i].samples = {evidence_of(calls[i])};
    calls[i].plots.clear();
    joint[i].variant = std::move(calls[i]);
  }
  return joint;
}

Variant description_of(Variant call) {
  call.allele_scores = std::vector<AlleleScore>();
  call.molecule_names.clear();
  call.plots.clear();
  return call;
}

std::vector<std::vector<std::size_t>> competitors_among(std::span<const JointVariant> joint,
                                                        const Genome& genome) {
  std::vector<const Variant*> variants(joint.size());
  std::ranges::transform(joint, variants.begin(),
                         [](const JointVariant& one) { return &one.variant; });
  return find_competitors(variants, genome);
}

void keep_marked(std::vector<JointVariant>& joint, const std::vector<bool>& is_kept) {
  std::vector<JointVariant> kept;
  for (std::size_t i = 0; i < joint.size(); ++i) {
    if (is_kept[i]) {
      kept.push_back(std::move(joint[i]));
    }
  }
  joint.swap(kept);
}

bool passes(const Variant& call) {
  return failed_filters(call, call.quality).empty();
}

}  // namespace rescaf::call
