#include "call/strays.hpp"

#include <algorithm>
#include <cmath>

#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

bool is_fold(const Leap& leap) {
  return !leap.is_straight() && std::abs(leap.to.at - leap.from.at) < tuned::longest_fold;
}

}  // namespace

void Strays::add(const Leap& leap) {
  if (leap.is_straight()) {
    offsets_.push_back(leap.offset());
  }
  folds_ += is_fold(leap) ? 1U : 0U;
}

void Strays::add(const Strays& others) {
  offsets_.insert(offsets_.end(), others.offsets_.begin(), others.offsets_.end());
  folds_ += others.folds_;
}

void Strays::sort() {
  std::ranges::sort(offsets_);
}

std::size_t Strays::like(const Variant& variant) const {
  const Leap& leap = variant.junction.leap;
  if (!leap.is_straight()) {
    return is_fold(leap) ? folds_ : 0;
  }
  if (variant.kind == Kind::inversion || variant.is_inverted ||
      variant.size >= tuned::longest_echoing) {
    return 0;
  }
  const double slack = tuned::stray_size_share * std::abs(leap.offset());
  return static_cast<std::size_t>(std::ranges::upper_bound(offsets_, leap.offset() + slack) -
                                  std::ranges::lower_bound(offsets_, leap.offset() - slack));
}

double Strays::most_vote(const Variant& variant, double bases) const {
  const Leap& leap = variant.junction.leap;
  const double others =
      static_cast<double>(like(variant)) - static_cast<double>(variant.junction.sightings);
  if (others <= 0) {
    return tuned::most_molecule_odds;
  }
  const double width = std::max(leap.distance, leap.is_straight() ? leap.offset() : 0);
  const double chance =
      tuned::votes_per_sighting * others / bases * (width + tuned::same_junction_reach);
  return std::clamp(-std::log(chance), tuned::least_molecule_limit, tuned::most_molecule_odds);
}

}  // namespace rescaf::call
