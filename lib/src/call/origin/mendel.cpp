#include "call/origin/mendel.hpp"

#include <algorithm>
#include <cmath>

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

void MendelCounts::Transmission::add(DiploidCopies child, DiploidCopies parent,
                                     DiploidCopies other_parent) {
  if (child && parent == 1 && other_parent == 0) {
    ++variants;
    passed_on += *child > 0 ? 1 : 0;
  }
}

bool MendelCounts::Transmission::is_too_rare() const {
  // A child inherits each with a probability of a half.
  return variants - (2 * passed_on) > params::max_transmission_deviations * std::sqrt(variants);
}

void MendelCounts::add(DiploidCopies child, DiploidCopies father, DiploidCopies mother) {
  from_father_.add(child, father, mother);
  from_mother_.add(child, mother, father);
  with_father_.add(child, father);
  with_mother_.add(child, mother);
  of_parents_.add(father, mother);
  if (!child || (!father && !mother) || *child + father.value_or(0) + mother.value_or(0) == 0) {
    return;
  }
  const int fewest = (father == 2 ? 1 : 0) + (mother == 2 ? 1 : 0);
  const int most = (father == 0 ? 0 : 1) + (mother == 0 ? 0 : 1);
  ++variants_;
  parental_genotypes_ += father && mother ? 2 : 1;
  if (*child < fewest || *child > most) {
    ++errors_;
    other_errors_ += *child == 1 && most == 0 ? 0 : 1;
  }
}

std::string_view MendelCounts::problem() const {
  if (with_father_.is_one_person() || with_mother_.is_one_person() || of_parents_.is_one_person()) {
    return "is not related as the pedigree says: two of its samples look like one person. Check "
           "for a sample that was given twice";
  }
  if (from_father_.is_too_rare() || from_mother_.is_too_rare() ||
      other_errors_ >= std::max(params::min_relatedness_errors,
                                params::max_errors_per_parent * parental_genotypes_)) {
    return "is not related as the pedigree says: too many genotypes do not fit, so its new "
           "variants may be false. Check for swapped samples";
  }
  return "";
}

}  // namespace rescaf::call
