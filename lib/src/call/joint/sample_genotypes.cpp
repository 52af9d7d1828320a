#include "call/joint/sample_genotypes.hpp"

#include <algorithm>

#include "call/candidates/classify.hpp"
#include "call/evidence/visit_breakpoints.hpp"
#include "call/filter/competitors.hpp"
#include "call/filter/parameters.hpp"
#include "call/genotype/allele_scores.hpp"
#include "call/genotype/genotype.hpp"
#include "call/joint/known_genotype.hpp"
#include "call/joint/same_variant.hpp"

namespace rescaf::call {
namespace {

/// Whether a sample's own call has a genotype that knowing the variant cannot improve.
bool keeps_own_genotype(const Variant& own, const Variant& pooled) {
  const Genotype genotype = own.genotype.value_or(Genotype{});
  if (!own.is_short() || !pooled.is_indel() || genotype.has_other_allele) {
    return own.is_confident();
  }
  return own.is_confident() &&
         std::abs(own.size - pooled.size) < params::pooled_size_fraction * pooled.size;
}

/// A sample's own short indel, which shows where the change lies, with the pooled size.
Variant resized(const Variant& own, const Variant& pooled, const Genome& genome) {
  ConsensusJunction consensus = own.consensus;
  Junction& junction = consensus.junction;
  const double distance =
      std::max(junction.distance + pooled.consensus.junction.offset() - junction.offset(), 1.0);
  for (double& label : consensus.labels) {
    label *= distance / junction.distance;
  }
  junction.distance = distance;
  return as_indel(std::move(consensus), genome);
}

/// Whether most of the support of an own call's molecules goes to the variant too.
bool shares_carriers(const Variant& variant, const Variant& own) {
  const std::vector<AlleleScore> theirs = best_per_molecule(variant.allele_scores);
  const auto capped = [](float odds) {
    return std::clamp<double>(odds, -params::max_molecule_log_odds, params::max_molecule_log_odds);
  };
  double for_own = 0;
  double for_variant = 0;
  for (const AlleleScore& score : best_per_molecule(own.allele_scores)) {
    if (const AlleleScore* const same = score_of_molecule(score.molecule, theirs);
        same != nullptr && score.log_odds > 0) {
      for_own += capped(score.log_odds);
      for_variant += capped(same->log_odds);
    }
  }
  return for_own > params::max_molecule_log_odds &&
         for_variant > params::min_shared_support * for_own;
}

/// The genotyping of all joint variants in one sample.
class SampleGenotyper {
 public:
  SampleGenotyper(std::span<JointVariant> joint, const SampleInJoint& sample)
      : joint_(joint),
        sample_(sample),
        own_(sample.calls->variants),
        molecules_(without_bias(*sample.stored, sample.calls->errors.interval_bias)),
        joint_of_own_(own_.size()) {}

  void run(const ForEach& for_each) {
    take_own_calls();
    score(for_each);
    std::vector<const Variant*> all;
    for (const std::span<const Variant> variants : {own_, std::span<const Variant>(scored_)}) {
      std::ranges::for_each(variants, [&](const Variant& one) { all.push_back(&one); });
    }
    std::vector<std::vector<std::size_t>> competitors = find_competitors(all, *sample_.genome);
    std::vector<Variant> unmatched;
    std::vector<std::size_t> numbers;
    for (std::size_t i = 0; i < scored_.size(); ++i) {
      // Its artefacts must show in the normal, so no competitor may take their molecules away.
      const bool is_second_choice = joint_[scored_numbers_[i]].is_second_choice;
      const bool is_judged_alone = is_second_choice && !scored_[i].own_part;
      std::vector<std::size_t>& calls = competitors[own_.size() + i];
      std::erase_if(calls, [&](std::size_t call) {
        return is_judged_alone || call >= own_.size() || !own_[call].is_confident() ||
               call == evidence_at(scored_numbers_[i]).own_call;
      });
      if (is_second_choice || !take_same_call(scored_[i], scored_numbers_[i], calls)) {
        unmatched.push_back(without_competitors(std::move(scored_[i]), calls));
        numbers.push_back(scored_numbers_[i]);
      }
    }
    plot(unmatched, for_each);
    for_each(unmatched.size(), [&](std::size_t i) { genotype(unmatched[i], numbers[i]); });
  }

 private:
  SampleEvidence& evidence_at(std::size_t number) { return joint_[number].samples[sample_.number]; }

  [[nodiscard]] int ploidy_of(const Variant& variant) const {
    const auto at = [&](const BreakpointInterval& end) {
      return sample_.settings->ploidies.at(end.at, *sample_.genome);
    };
    return std::max(at(variant.start), at(variant.end));
  }

  [[nodiscard]] double trust_in(const Variant& variant) const {
    return trust_in_scores(variant, sample_.calls->errors.shared, *sample_.genome);
  }

  [[nodiscard]] SampleEvidence evidence_of_own(const Variant& own) const {
    const double trust = trust_in(own);
    SampleEvidence evidence = evidence_of(own, trust);
    if (passes(own)) {
      evidence.own_log_odds = std::max(own.log_odds, trust * own.molecule_log_odds);
    }
    if (has_few_molecules(own, ploidy_of(own))) {
      evidence.unknown = NoGenotype::few_molecules;
    }
    return evidence;
  }

  /// Lists all other variants for scoring.
  void take_own_calls() {
    for (std::size_t number = 0; number < joint_.size(); ++number) {
      const Variant& pooled = joint_[number].variant;
      const std::optional<std::size_t> call = evidence_at(number).own_call;
      if (call) {
        joint_of_own_[*call] = number;
        evidence_at(number) = evidence_of_own(own_[*call]);
        evidence_at(number).own_call = call;
      }
      if (!call || !keeps_own_genotype(own_[*call], pooled)) {
        scored_.push_back(call && own_[*call].is_short() && pooled.is_indel()
                              ? resized(own_[*call], pooled, *sample_.genome)
                              : pooled);
        scored_.back().consensus.signatures = 0;
        scored_numbers_.push_back(number);
      }
    }
  }

  void score(const ForEach& for_each) {
    visit_breakpoints(
        scored_, molecules_, for_each,
        [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
          AlleleScorer scorer(*sample_.genome);
          score_molecules(variant, breakpoint, near, scorer, sample_.settings->keeps_names);
        });
    const RunErrors& errors = sample_.calls->errors;
    for (Variant& variant : scored_) {
      variant.max_molecule_log_odds =
          errors.background.max_molecule_log_odds(variant, errors.background_bases);
      share_clear_scores(variant);
    }
  }

  [[nodiscard]] bool has_change_of(const Variant& variant, double change) const {
    const double offset = variant.consensus.junction.offset();
    return is_same_change(offset, change, std::max(std::abs(offset), params::max_short_indel),
                          *sample_.genome);
  }

  /// If the variant is one of these own calls, or their sum, it gets that genotype.
  bool take_same_call(const Variant& variant, std::size_t number, std::vector<std::size_t> calls) {
    std::erase_if(calls, [&](std::size_t call) {
      return !shares_carriers(variant, own_[call]) &&
             !difference_between(variant, own_[call], *sample_.genome);
    });
    if (calls.empty() || evidence_at(number).own_call) {
      return false;
    }
    double sum = 0;
    for (const std::size_t call : calls) {
      const double change = own_[call].consensus.junction.offset();
      sum += change;
      if (!variant.changes_length() || !own_[call].changes_length() ||
          has_change_of(variant, change)) {
        evidence_at(number) = evidence_of_own(own_[call]);
        evidence_at(number).same_as = joint_of_own_[call];
        return true;
      }
    }
    if (!has_change_of(variant, sum)) {
      return false;
    }
    evidence_at(number) = evidence_of_own(own_[calls.front()]);
    for (const std::size_t call : calls) {
      if (const auto piece = joint_of_own_[call]) {
        evidence_at(*piece).is_part_of_other = true;
      }
    }
    return true;
  }

  /// The molecules that another allele explains better do not count for the variant.
  [[nodiscard]] Variant without_competitors(Variant variant,
                                            std::span<const std::size_t> calls) const {
    std::vector<AlleleScore> scores = variant.allele_scores;
    for (const std::size_t call : calls) {
      discount(scores, variant, own_[call], params::min_lead_over_competitor);
    }
    variant.allele_scores = std::move(scores);
    return variant;
  }

  void plot(std::span<Variant> variants, const ForEach& for_each) const {
    if (const std::size_t count = sample_.settings->plotted_molecules; count > 0) {
      visit_breakpoints(
          variants, molecules_, for_each,
          [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
            add_plot(variant, breakpoint, near, *sample_.genome, count);
          });
    }
  }

  void genotype(Variant& variant, std::size_t number) {
    SampleEvidence& evidence = evidence_at(number);
    const SampleEvidence before =
        std::exchange(evidence, genotype_known(variant, ploidy_of(variant), trust_in(variant)));
    evidence.own_call = before.own_call;
    evidence.own_log_odds = before.own_log_odds;
    evidence.is_part_of_other = before.is_part_of_other;
  }

  std::span<JointVariant> joint_;
  SampleInJoint sample_;
  std::span<const Variant> own_;
  TiledMolecules molecules_;
  std::vector<std::optional<std::size_t>> joint_of_own_;
  std::vector<Variant> scored_;
  std::vector<std::size_t> scored_numbers_;  ///< Their indices among the joint variants.
};

}  // namespace

void genotype_in_sample(std::span<JointVariant> joint, const SampleInJoint& sample,
                        const ForEach& for_each) {
  SampleGenotyper(joint, sample).run(for_each);
}

}  // namespace rescaf::call
