#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace rescaf::call {

/// The copies of an allele in a diploid sample. It is missing if the genotype is unknown or mosaic,
/// or if the sample is not diploid there.
using DiploidCopies = std::optional<int>;

/// How well the genotypes of a child and its parents agree, over many variants.
class MendelCounts {
 public:
  /// A parent without a genotype may have passed on either allele.
  void add(DiploidCopies child, DiploidCopies father, DiploidCopies mother);

  /// Those that any of the three has, and for which the child and a parent have genotypes.
  [[nodiscard]] std::uint64_t variants() const { return variants_; }
  /// Those whose genotype the child cannot have inherited, which includes new variants.
  [[nodiscard]] std::uint64_t errors() const { return errors_; }

  /// Why the family does not fit its pedigree, as the end of a sentence. It is empty if it does.
  [[nodiscard]] std::string_view problem() const;

 private:
  struct Agreement {
    void add(DiploidCopies one, DiploidCopies other);
    [[nodiscard]] bool is_one_person() const;

    double variants = 0;
    double differences = 0;
  };

  /// Heterozygous variants of one parent that the other lacks.
  struct Transmission {
    void add(DiploidCopies child, DiploidCopies parent, DiploidCopies other_parent);
    [[nodiscard]] bool is_too_rare() const;

    double variants = 0;
    double passed_on = 0;
  };

  std::uint64_t variants_ = 0;
  std::uint64_t errors_ = 0;
  // New variants say nothing against a pedigree, so it is judged on the other errors.
  double other_errors_ = 0;
  double parental_genotypes_ = 0;
  Transmission from_father_;
  Transmission from_mother_;
  Agreement with_father_;
  Agreement with_mother_;
  Agreement of_parents_;
};

}  // namespace rescaf::call
