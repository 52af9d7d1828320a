#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "call/joint/parameters.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// Why a sample has no genotype for a variant.
enum class NoGenotype : std::uint8_t {
  few_molecules,
  ambiguous,
  // These hold for all samples, and only for a variant of --genotype.
  too_small,
  no_sites,
  unsupported,
};

/// A sample's log-likelihood ratio for each allele fraction, against the fraction 0.
struct FractionCurve {
  double operator()(double fraction) const;

  std::array<float, params::kept_fractions.size()> values{};
};

/// A molecule that is counted in AD.
struct NamedScore {
  std::string molecule;
  float log_odds = 0;
};

/// What one sample's molecules say of a variant.
struct SampleEvidence {
  [[nodiscard]] bool is_carrier() const { return !unknown && genotype && genotype->copies > 0; }
  /// An amplified junction has no genotype. But a haploid's one copy has it, if it lies in the
  /// chromosome.
  [[nodiscard]] bool has_genotype(bool is_breakend) const {
    return genotype && !unknown &&
           (!genotype->is_amplified || (genotype->ploidy == 1 && !is_breakend));
  }

  std::optional<Genotype> genotype;  ///< Consensus maps have none.
  std::optional<NoGenotype> unknown;
  std::size_t ref_count = 0;
  std::size_t alt_count = 0;
  FractionCurve likelihood;
  std::vector<EvidencePlot> plots;  ///< Filled only for --evidence and --report.
  std::vector<NamedScore> support;  ///< Filled only for --support.

  /// The sample's own call of this variant, as an index among its calls.
  std::optional<std::size_t> own_call;
  /// The log odds of that call, if it passes. They leave aside the doubt that a SNP or a chance
  /// flank explains it, since a control would share those.
  std::optional<double> own_log_odds;
  /// The joint variant that this sample's own call went into, if this one describes it as well.
  std::optional<std::size_t> same_as;
  /// Its own call and its neighbours add up to a variant of another sample.
  bool is_part_of_other = false;
  bool lacks_contig = false;  ///< Its ploidy is 0 there.
};

/// A sample in which a variant is new.
struct NewIn {
  std::size_t sample = 0;
  double log_odds = 0;
};

/// A variant with the evidence of each sample.
struct JointVariant {
  Variant variant;  ///< As the sample that shows it best has called it, or as it was given.
  std::vector<SampleEvidence> samples;
  std::vector<NewIn> de_novo;
  std::vector<NewIn> somatic;
  /// It lost against another call in a tumour, and stays only if the normal shows that it is real.
  bool is_second_choice = false;
};

/// The evidence of a variant that has been scored and genotyped in one sample. `trust` is a factor
/// on its likelihoods.
SampleEvidence evidence_of(const Variant& variant, double trust = 1);

/// Each call of a lone sample, with its evidence.
std::vector<JointVariant> as_joint_variants(std::vector<Variant> calls);

/// A call without what only one sample's molecules have to say.
Variant description_of(Variant call);

/// For each, those that may explain its molecules too.
std::vector<std::vector<std::size_t>> competitors_among(std::span<const JointVariant> joint,
                                                        const Genome& genome);

void keep_marked(std::vector<JointVariant>& joint, const std::vector<bool>& is_kept);

/// Whether a call's molecules and QUAL let it pass.
bool passes(const Variant& call);

}  // namespace rescaf::call
