#pragma once

#include <utility>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Every stage hands the candidates that it drops to this, with the reason.
struct DroppedCandidates {
  void add(Variant variant, Filter reason) {
    if (keeps_outcompeted && reason == Filter::outcompeted) {
      outcompeted.push_back(variant);
    }
    if (are_kept) {
      variant.dropped_by = reason;
      variants.push_back(std::move(variant));
    }
  }

  /// Moves the candidates that fail a test here, and keeps the order of the others.
  template <class Fails>
  void take_if(std::vector<Variant>& candidates, Filter reason, Fails fails) {
    for (Variant& variant : std::exchange(candidates, {})) {
      if (fails(variant)) {
        add(std::move(variant), reason);
      } else {
        candidates.push_back(std::move(variant));
      }
    }
  }

  bool are_kept = false;  ///< Otherwise they are discarded.
  bool keeps_outcompeted = false;
  // NOLINTBEGIN(*-redundant-member-init): GCC wants defaults
  std::vector<Variant> variants = {};
  std::vector<Variant> outcompeted = {};
  // NOLINTEND(*-redundant-member-init)
};

}  // namespace rescaf::call
