#include "call/signatures/clusters.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/parameters.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::call {
namespace {

bool share_breakpoint(const Junction& one, const Junction& other) {
  // Chance pairs can move a large variant by a few sites, but a small one cannot move far.
  const double reach = one.is_same_strand()
                           ? std::min(std::abs(one.offset()), params::same_junction_reach)
                           : params::same_junction_reach;
  const double ahead = one.from.distance_to(other.from.at);
  return ahead < one.distance + reach && -ahead < other.distance + reach;
}

/// Signatures sorted by their strands and offset, so that those of one junction are close together.
class SignatureList {
 public:
  SignatureList(std::vector<SvSignature> signatures, const ErrorRates& rates)
      : all_(std::move(signatures)), rates_(&rates), is_taken_(all_.size()) {
    std::ranges::stable_sort(all_, {},
                             [](const SvSignature& one) { return key_of(one.junction, 0); });
  }

  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] bool is_taken(std::size_t number) const { return is_taken_[number]; }
  [[nodiscard]] const Junction& junction(std::size_t number) const { return all_[number].junction; }

  /// The signatures that are not yet taken and agree with a junction.
  [[nodiscard]] std::vector<std::size_t> like(const Junction& own) const {
    const double variance = rates_->interval_variance(own.distance);
    const double farthest = 2 * params::same_junction_deviations * std::sqrt(variance);
    const auto from = [&](double shift) {
      return static_cast<std::size_t>(
          std::ranges::lower_bound(all_, key_of(own, shift), {},
                                   [](const SvSignature& one) { return key_of(one.junction, 0); }) -
          all_.begin());
    };
    std::vector<std::size_t> found;
    for (std::size_t i = from(-farthest), end = from(farthest); i < end; ++i) {
      const Junction& other = all_[i].junction;
      if (!is_taken_[i] && share_breakpoint(own, other) &&
          squared(other.offset() - own.offset()) <
              squared(params::same_junction_deviations) *
                  std::max(variance, rates_->interval_variance(other.distance))) {
        found.push_back(i);
      }
    }
    return found;
  }

  std::vector<SvSignature> take(std::span<const std::size_t> numbers) {
    std::vector<SvSignature> taken;
    for (const std::size_t number : numbers) {
      is_taken_[number] = true;
      taken.push_back(all_[number]);
    }
    return taken;
  }

 private:
  static std::tuple<int, int, double> key_of(const Junction& junction, double shift) {
    return {junction.from.direction, junction.to.direction, junction.offset() + shift};
  }

  std::vector<SvSignature> all_;
  const ErrorRates* rates_;
  std::vector<bool> is_taken_;
};

}  // namespace

std::vector<std::vector<SvSignature>> cluster_signatures(std::vector<SvSignature> signatures,
                                                         const Genome& genome) {
  SignatureList list(std::move(signatures), genome.rates());
  // A signature over a long interval agrees with many, and so says less about where they are
  // densest.
  std::vector<double> densities(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    densities[i] = static_cast<double>(list.like(list.junction(i)).size()) /
                   std::sqrt(genome.rates().interval_variance(list.junction(i).distance));
  }
  const auto order = largest_first(list.size(), [&](std::size_t i) { return densities[i]; });
  std::vector<std::vector<SvSignature>> clusters;
  for (const std::size_t seed : order) {
    if (list.is_taken(seed)) {
      continue;
    }
    Junction centre = list.junction(seed);
    if (const std::vector<std::size_t> near = list.like(centre); !near.empty()) {
      centre.distance = std::max(
          centre.distance + list.junction(near[near.size() / 2]).offset() - centre.offset(), 0.0);
    }
    if (const std::vector<std::size_t> members = list.like(centre); !members.empty()) {
      clusters.push_back(list.take(members));
    }
  }
  std::ranges::stable_sort(clusters, std::greater{}, &std::vector<SvSignature>::size);
  return clusters;
}

}  // namespace rescaf::call
