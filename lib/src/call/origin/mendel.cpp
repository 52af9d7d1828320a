#include "call/origin/mendel.hpp"

#include "call/origin/parameters.hpp"

namespace rescaf::call {

void MendelCounts::Agreement::add(DiploidCopies one, DiploidCopies other) {
  if (one && other && *one + *other > 0) {
    ++variants;
    differences += *one != *other ? 1 : 0;
  }
}

bool MendelCounts::Agreement::is_one_person() const {
  return variants >= params::min_relatedness_variants &&
         differences < params::max_same_person_difference * variants;
}

void MendelCounts::add(DiploidCopies child, DiploidCopies father, DiploidCopies mother) {
  with_father_.add(child, father);
  with_mother_.add(child, mother);
  of_parents_.add(father, mother);
  if (!child || (!father && !mother) || *child + father.value_or(0) + mother.value_or(0) == 0) {
    return;
  }
  const int fewest = (father == 2 ? 1 : 0) + (mother == 2 ? 1 : 0);
  const int most = (father == 0 ? 0 : 1) + (mother == 0 ? 0 : 1);
  ++variants_;
  errors_ += *child < fewest || *child > most ? 1U : 0U;
}

std::string_view MendelCounts::problem() const {
  if (with_father_.is_one_person() || with_mother_.is_one_person() || of_parents_.is_one_person()) {
    return "is not related as the pedigree says: two of its samples look like one person. Check "
           "for a sample that was given twice";
  }
  const auto variants = static_cast<double>(variants_);
  if (variants >= params::min_relatedness_variants &&
      static_cast<double>(errors_) > params::max_mendelian_error_rate * variants) {
    return "is not related as the pedigree says: it has too many Mendelian errors, so its new "
           "variants are mostly false. Check for swapped samples";
  }
  return "";
}

}  // namespace rescaf::call
