#include "call/origin/new_variants.hpp"

#include <algorithm>
#include <cmath>

#include "call/origin/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::call {
namespace {

/// The log odds that two things both hold, from those of each.
double both_hold(double one, double other) {
  return -log_sum(-one, -other);
}

/// The log odds that a control lacks a variant which the case has, but for some of the case's
/// cells. Otherwise it has a genotype with the allele, or both samples have an artefact, whose
/// fraction in the control is `artefact_ratio` times that in the case.
double odds_of_lacking(const JointVariant& joint, const SampleEvidence& control,
                       const Genotype& in_case, double artefact_ratio, double prior) {
  const FractionCurve& odds_of = control.likelihood;
  double lacks = -std::numeric_limits<double>::max();
  for (const auto& [share, chance] : params::contaminations) {
    lacks = log_sum(lacks, odds_of(share * in_case.fraction) + std::log(chance));
  }
  double has = odds_of(artefact_ratio * in_case.fraction) + params::shared_artefact_prior;
  const int ploidy = control.genotype.value_or(Genotype{}).ploidy;
  for (int copies = 1; copies <= ploidy; ++copies) {
    has = log_sum(has, odds_of(static_cast<double>(copies) / ploidy) - prior);
  }
  if (!in_case.is_mosaic && joint.variant.type != SvType::deletion &&
      joint.variant.size > params::min_undercounted_size) {
    has = log_sum(has, odds_of(params::undercounted_fraction) + params::undercounted_prior);
  }
  return lacks - has;
}

/// Judges whether variants are new in a case, against its controls.
class Novelty {
 public:
  Novelty(std::span<const JointVariant> joint, const Genome& genome)
      : joint_(joint), competitors_(competitors_among(joint, genome)) {}

  /// The log odds that the case has the variant and no control has, if they are high enough.
  [[nodiscard]] std::optional<double> of(std::size_t number, std::size_t sample,
                                         std::span<const std::size_t> controls,
                                         double prior) const {
    const JointVariant& joint = joint_[number];
    const SampleEvidence& own = joint.samples[sample];
    if (!own.is_carrier() || !own.genotype || !own.own_log_odds || own.is_part_of_other) {
      return std::nullopt;
    }
    double odds =
        prior + (joint.is_second_choice
                     ? std::min(*own.own_log_odds, own.likelihood(own.genotype->fraction) +
                                                       params::second_choice_prior)
                     : *own.own_log_odds);
    for (const std::size_t control : controls) {
      if (std::ranges::any_of(competitors_[number], [&](std::size_t other) {
            return may_be_mistaken_for(joint, joint_[other], sample, control);
          })) {
        return std::nullopt;
      }
      odds = both_hold(odds, odds_of_lacking(joint, joint.samples[control], *own.genotype,
                                             artefact_ratio(number, sample, control), prior));
    }
    return odds > params::min_new_log_odds ? std::optional(odds) : std::nullopt;
  }

 private:
  /// An artefact of an inherited variant is rarer in the control if the case has lost the other
  /// haplotype.
  [[nodiscard]] double artefact_ratio(std::size_t number, std::size_t sample,
                                      std::size_t control) const {
    double ratio = 1;
    for (const std::size_t other : competitors_[number]) {
      const auto fraction_in = [&](std::size_t one) {
        return joint_[other].samples[one].genotype.value_or(Genotype{}).fraction;
      };
      if (joint_[other].samples[control].is_carrier() && fraction_in(sample) > 0) {
        ratio = std::min(ratio, fraction_in(control) / fraction_in(sample));
      }
    }
    return ratio;
  }

  /// Where variants crowd, two samples may describe one haplotype in two ways.
  static bool may_be_mistaken_for(const JointVariant& own, const JointVariant& other,
                                  std::size_t sample, std::size_t control) {
    if (!other.samples[control].is_carrier() || other.is_second_choice) {
      return false;
    }
    // An indel that was split off a sum is known only as the difference of two sizes. If it is
    // small beside the control's variant, it is far more often that one's sizing error than new.
    if (own.variant.is_split_off && !own.is_second_choice &&
        own.variant.size < params::similar_size_fraction * other.variant.size) {
      return true;
    }
    const auto [smaller, larger] = std::minmax(own.variant.size, other.variant.size);
    return own.variant.has_size_of(other.variant, params::similar_size_fraction) ||
           (!other.samples[sample].is_carrier() &&
            larger <= params::mistaken_size_factor * smaller);
  }

  std::span<const JointVariant> joint_;
  std::vector<std::vector<std::size_t>> competitors_;
};

/// The parents that can show a variant to be new. It is empty if one of them has it.
std::vector<std::size_t> parents_without(const JointVariant& joint, const Family& family) {
  if (!family.father || !family.mother || joint.samples[*family.father].is_carrier() ||
      joint.samples[*family.mother].is_carrier()) {
    return {};
  }
  std::vector parents{*family.father, *family.mother};
  // A mother has no Y chromosome to lack it on.
  std::erase_if(parents, [&](std::size_t parent) { return joint.samples[parent].lacks_contig; });
  return parents;
}

}  // namespace

void mark_de_novo(std::span<JointVariant> joint, std::span<const Family> families,
                  const Genome& genome) {
  const Novelty novelty(joint, genome);
  for (std::size_t number = 0; number < joint.size(); ++number) {
    JointVariant& one = joint[number];
    for (const Family& family : families) {
      const bool is_homozygous =
          one.samples[family.child].genotype.value_or(Genotype{}).copies > 1 &&
          one.variant.is_indel();
      const double prior =
          params::de_novo_prior + (is_homozygous ? params::homozygous_de_novo_prior : 0);
      const std::vector<std::size_t> parents = parents_without(one, family);
      if (const auto odds =
              parents.empty() ? std::nullopt : novelty.of(number, family.child, parents, prior)) {
        one.de_novo.push_back({family.child, *odds});
      }
    }
  }
}

void mark_somatic(std::span<JointVariant> joint, std::size_t normal, const Genome& genome) {
  const Novelty novelty(joint, genome);
  for (std::size_t number = 0; number < joint.size(); ++number) {
    JointVariant& one = joint[number];
    for (std::size_t tumour = 0; tumour < one.samples.size(); ++tumour) {
      if (const auto odds = tumour == normal
                                ? std::nullopt
                                : novelty.of(number, tumour, {&normal, 1}, params::somatic_prior)) {
        one.somatic.push_back({tumour, *odds});
      }
    }
  }
  for (JointVariant& one : joint) {
    if (SampleEvidence& own = one.samples[normal];
        !one.somatic.empty() && own.genotype && own.is_carrier()) {
      const double odds = std::ranges::max(one.somatic, {}, &NewIn::log_odds).log_odds;
      own.genotype = {0, own.genotype->ploidy, phred_per_nat * log_sum(0, odds),
                      own.genotype->fraction};
    }
  }
}

}  // namespace rescaf::call
