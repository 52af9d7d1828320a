#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rescaf/jobs/call.hpp"
#include "rescaf/maps.hpp"
#include "rescaf/variant_type.hpp"

// `rescaf call` in memory. Contigs and samples are indices into the arguments.
namespace rescaf {

struct SampleMolecules {
  std::string name;
  std::span<const MoleculeRecord> molecules;
  KnownErrors errors = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

struct ContigRange {
  std::size_t contig = 0;
  BaseRange bases;
};

struct Trio {
  std::size_t child = 0;
  std::size_t father = 0;
  std::size_t mother = 0;
};

struct CallOptions {
  std::vector<std::string> ploidy;  ///< As in `CallJob`, and so is the next.
  InputMapType maps_are = InputMapType::by_length;
  std::vector<ContigRange> exclude;   ///< No call with an end in one of these passes.
  std::vector<Trio> trios;            ///< For new variants in children.
  std::optional<std::size_t> normal;  ///< The other samples' variants are somatic against it.
  bool all_candidates = false;        ///< For one sample: the dropped candidates follow the calls.
  int threads = 0;                    ///< 0 means all the cores that the process may use.
};

/// A breakpoint, with its confidence interval.
struct VariantEnd {
  std::size_t contig = 0;
  Position position = 0;
  Position low = 0;
  Position high = 0;
  bool joins_left = false;  ///< For a breakend: the junction is attached to the bases before it.
};

/// What one sample's molecules say of a variant.
struct VariantGenotype {
  std::optional<int> copies;  ///< Those with the allele, if there is a genotype.
  int ploidy = 0;
  int quality = 0;  ///< The VCF's GQ.
  std::size_t ref_molecules = 0;
  std::size_t alt_molecules = 0;
  double allele_fraction = 0;
  bool is_mosaic = false;
  bool is_de_novo = false;  ///< This and the next are set only for a variant that passes.
  bool is_somatic = false;
};

struct StructuralVariant {
  [[nodiscard]] bool passes() const { return filters.empty(); }

  VariantType type = VariantType::breakend;
  VariantEnd start;
  VariantEnd end;
  Position size = 0;                       ///< It is 0 for a breakend.
  bool is_inverted = false;                ///< The added copy of a duplication is inverted.
  double quality = 0;                      ///< The VCF's QUAL.
  std::vector<std::string> filters;        ///< Those that it fails, as the VCF names them.
  std::vector<VariantGenotype> genotypes;  ///< One for each sample.
};

/// A row of --copy-number.
struct CopyNumberCall {
  ContigRange range;
  std::string state;  ///< Such as `normal`, `loss` or `mosaic_gain`.
  int ploidy = 0;
  int copies = 0;
  double estimate = 0;
  double deviation = 0;  ///< The standard deviation of the estimate.
  double cell_fraction = 0;
};

struct SampleCalls {
  ErrorModel errors;
  std::string sex;  ///< Such as `XY` or `XXY`. It is empty if it was not measured.
  std::vector<CopyNumberCall> copy_number;
  std::vector<ContigRange> homozygous_runs;  ///< The rows of --loh.
};

struct VariantCalls {
  std::vector<StructuralVariant> variants;  ///< In the order of the contigs.
  std::vector<SampleCalls> samples;
};

/// Places the molecules, calls and filters each sample's variants, and genotypes them in all
/// samples. It throws UsageError for input that is out of order or out of range.
VariantCalls call_variants(std::span<const SiteMap> reference,
                           std::span<const SampleMolecules> samples,
                           const CallOptions& options = {});

}  // namespace rescaf
