#pragma once

#include <array>
#include <span>

#include "repeats/alleles/size_mixture.hpp"

namespace rescaf::repeats {

/// The posterior of two alleles whose molecules overlap, and which may be equal.
struct CloseAlleles {
  struct Estimate {
    double low;
    double median;
    double high;
  };

  std::array<Estimate, 2> alleles;  ///< The shorter first.
  bool are_different;
};

/// `both` is the group of the two as one, and `reach` how far from it they may lie. `others` are
/// the locus's other groups. `shared_variance` is the error that all molecules share.
CloseAlleles size_close_alleles(const SizeMixture& mixture, const SizeGroup& both, double reach,
                                std::span<const SizeGroup> others, double unit,
                                double shared_variance);

}  // namespace rescaf::repeats
