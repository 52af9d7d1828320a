#pragma once

#include <vector>

#include "repeats/alleles/size_mixture.hpp"

namespace rescaf::repeats {

struct ChosenGroups {
  std::vector<SizeGroup> groups;  ///< It is empty if there are too few molecules for any.
  bool may_lack_allele = false;   ///< There is one group, but a few molecules point to another.
};

/// The fewest groups that explain the molecules, each with its copies.
ChosenGroups choose_groups(const SizeMixture& mixture, int ploidy);

}  // namespace rescaf::repeats
