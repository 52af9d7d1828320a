#include "call/signatures/background_junctions.hpp"

#include <algorithm>
#include <cmath>

#include "call/parameters.hpp"
#include "call/signatures/parameters.hpp"

namespace rescaf::call {

void BackgroundJunctions::add(const Junction& junction) {
  if (junction.is_same_strand()) {
    offsets_.push_back(junction.offset());
  }
  foldbacks_ += junction.is_foldback() ? 1U : 0U;
}

void BackgroundJunctions::add(const BackgroundJunctions& others, GenomeTile tile) {
  tiles_.push_back(tile);
  offsets_.insert(offsets_.end(), others.offsets_.begin(), others.offsets_.end());
  foldbacks_ += others.foldbacks_;
}

void BackgroundJunctions::sort() {
  std::ranges::sort(offsets_);
}

std::size_t BackgroundJunctions::like(const Variant& variant) const {
  const Junction& junction = variant.consensus.junction;
  if (!junction.is_same_strand()) {
    return junction.is_foldback() ? foldbacks_ : 0;
  }
  // Only local errors have a size that other errors share.
  if (variant.type == SvType::breakend || variant.type == SvType::inversion ||
      variant.is_inverted || variant.size >= params::max_local_size) {
    return 0;
  }
  const double slack = params::background_size_fraction * std::abs(junction.offset());
  return static_cast<std::size_t>(std::ranges::upper_bound(offsets_, junction.offset() + slack) -
                                  std::ranges::lower_bound(offsets_, junction.offset() - slack));
}

double BackgroundJunctions::max_molecule_log_odds(const Variant& variant, double bases) const {
  const Junction& junction = variant.consensus.junction;
  const bool has_own_signatures =
      tiles_.empty() || std::ranges::binary_search(tiles_, GenomeTile::at(junction.from.at));
  const double others = static_cast<double>(like(variant)) -
                        static_cast<double>(has_own_signatures ? variant.consensus.signatures : 0);
  if (others <= 0) {
    return params::max_molecule_log_odds;
  }
  const double width =
      std::max(junction.distance, junction.is_same_strand() ? junction.offset() : 0);
  const double chance =
      params::supporters_per_signature * others / bases * (width + params::same_junction_reach);
  return std::clamp(-std::log(chance), params::min_molecule_log_odds_cap,
                    params::max_molecule_log_odds);
}

}  // namespace rescaf::call
