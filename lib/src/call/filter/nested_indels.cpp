#include "call/filter/nested_indels.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/filter/adjacent_indels.hpp"
#include "call/filter/parameters.hpp"
#include "call/genotype/genotype.hpp"

namespace rescaf::call {
namespace {

double site_clusters_from(double low, double high, const Genome& genome) {
  return static_cast<double>(genome.site_cluster_at(high)) -
         static_cast<double>(genome.site_cluster_at(low));
}

/// What is left of a junction without an indel at one of its ends. Another allele of that indel
/// would end at the same sites, so the junction must reach further. Either may have missed a site.
std::optional<ConsensusJunction> rest_of(ConsensusJunction sum, Junction part,
                                         const Genome& genome) {
  const double before = site_clusters_from(sum.junction.from.at, part.from.at, genome);
  const double after = site_clusters_from(part.to.at, sum.junction.to.at, genome);
  const double size = sum.junction.offset() - part.offset();
  if (std::max(before, after) < params::min_clusters_beyond_part || std::min(before, after) < -1 ||
      std::abs(size) < params::min_rest_size) {
    return std::nullopt;
  }
  const bool is_rest_first = before > after;
  if (is_rest_first) {
    reverse_junction(sum);
    part = part.reversed();
  }
  const double distance = part.to.distance_to(sum.junction.to.at) + size;
  if (distance <= 0) {
    return std::nullopt;
  }
  std::ranges::for_each(sum.labels, [&](double& at) { at -= sum.junction.distance - distance; });
  std::erase_if(sum.labels, [&](double at) { return at < genome.resolution(); });
  sum.junction = {part.to, sum.junction.to, distance};
  if (is_rest_first) {
    reverse_junction(sum);
  }
  return sum;
}

/// Whether the molecules of the sum also favour the part over the reference.
bool has_part(const Variant& sum, const Variant& part) {
  const std::vector<AlleleScore> theirs = informative_scores(part);
  double scored = 0;
  double carriers = 0;
  for (const AlleleScore& own : informative_scores(sum)) {
    if (const AlleleScore* const same = score_of_molecule(own.molecule, theirs);
        own.log_odds > 0 && same != nullptr) {
      ++scored;
      carriers += same->log_odds > 0 ? 1 : 0;
    }
  }
  return carriers > params::min_shared_carrier_fraction * scored;
}

}  // namespace

std::vector<ConsensusJunction> known_indel_and_rest(const Variant& sum,
                                                    std::span<const Variant> known,
                                                    const Genome& genome) {
  std::vector<ConsensusJunction> best;
  double most = params::min_part_signature_fraction * static_cast<double>(sum.consensus.signatures);
  for (const Variant& part : known) {
    const auto signatures = static_cast<double>(part.consensus.signatures);
    if (signatures <= most || part.start.low > sum.end.high || part.end.high < sum.start.low) {
      continue;
    }
    if (auto rest = rest_of(sum.consensus, part.consensus.junction, genome);
        rest && has_part(sum, part)) {
      most = signatures;
      best = likeliest_indels(*rest, genome);
      if (best.empty()) {
        best.push_back(std::move(*rest));
      }
      best.push_back(part.consensus);
    }
  }
  return best;
}

}  // namespace rescaf::call
