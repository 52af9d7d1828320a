#include "call/rivals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "call/genotype.hpp"
#include "call/tuning.hpp"
#include "support/order.hpp"

namespace rescaf::call {
namespace {

/// Where the molecules of a variant differ from the reference.
struct Zone {
  double low;
  double high;
  std::size_t variant;
};

void add_zones(const Variant& variant, std::size_t number, std::vector<Zone>& zones) {
  if (variant.kind != Kind::breakend && variant.size < tuned::longest_echoing) {
    zones.push_back({variant.start.low, variant.end.high, number});
    return;
  }
  for (const Break& own : {variant.start, variant.end}) {
    zones.push_back({own.low, own.high, number});
  }
}

/// The first one's zone ends at `high`, and the other's begins at `low`, which is near.
bool are_rivals(const Variant& one, const Variant& other, double high, double low,
                const Genome& genome) {
  if (low < high - 1 || (one.is_indel() && one.has_size_of(other, tuned::rival_size_share))) {
    return true;
  }
  const std::size_t crowds = genome.crowd_at(std::max(low, high)) - genome.crowd_at(high);
  if (one.is_short() && other.is_short()) {
    return crowds == 0;
  }
  return crowds <=
         (one.is_indel() && other.is_indel() ? tuned::indel_echo_crowds : tuned::echo_crowds);
}

/// For each variant, those that may explain its molecules too.
std::vector<std::vector<std::size_t>> find_rivals(std::span<const Variant> variants,
                                                  const Genome& genome) {
  std::vector<Zone> zones;
  for (std::size_t i = 0; i < variants.size(); ++i) {
    add_zones(variants[i], i, zones);
  }
  std::ranges::stable_sort(zones, {}, &Zone::low);
  std::vector<std::vector<std::size_t>> rivals(variants.size());
  for (auto zone = zones.begin(); zone != zones.end(); ++zone) {
    for (auto next = zone + 1; next != zones.end() && next->low < zone->high + tuned::rival_reach;
         ++next) {
      const Variant& one = variants[zone->variant];
      const Variant& other = variants[next->variant];
      if (&one != &other && std::ranges::count(rivals[zone->variant], next->variant) == 0 &&
          are_rivals(one, other, zone->high, next->low, genome)) {
        rivals[zone->variant].push_back(next->variant);
        rivals[next->variant].push_back(zone->variant);
      }
    }
  }
  return rivals;
}

/// One junction is all of it, and its two sides are no neighbours.
bool leads_far(const Variant& variant) {
  return variant.kind == Kind::breakend ||
         (variant.junction.leap.is_straight() && variant.kind != Kind::insertion &&
          variant.kind != Kind::inversion && !variant.is_inverted &&
          variant.size > tuned::least_moved);
}

/// Weighs each vote against the better of the reference and the rival, less a `lead`.
void discount(std::span<Vote> votes, const Variant& own, const Variant& rival, float lead) {
  const std::vector<Vote> theirs = by_molecule(rival.votes);
  const bool are_far = leads_far(own) && leads_far(rival);
  for (std::size_t i = 0; i < votes.size(); ++i) {
    const Vote* const same = vote_of(votes[i].molecule, theirs);
    if (same == nullptr || same->log_odds <= 0 ||
        (are_far && std::abs(same->at - votes[i].at) > tuned::same_passage)) {
      continue;
    }
    float left = own.votes[i].log_odds - same->log_odds;
    if (same->log_odds > tuned::own_vote_lead) {
      // Only indels are scored on about the same labels, so that strong votes can be compared.
      left = own.is_indel() && rival.is_indel() ? left - lead : std::min(left, 0.0F);
    }
    votes[i].log_odds = std::min(votes[i].log_odds, left);
  }
}

/// Whatever its molecules say: it is the same change again, or a few of them misplace the better.
bool echoes(const Variant& own, const Variant& better) {
  const auto is_rare = [](const Variant& one) {
    return one.genotype && one.genotype->is_mosaic &&
           one.genotype->fraction * one.genotype->ploidy < 1;
  };
  return own.kind != Kind::breakend &&
         ((own.has_size_of(better, tuned::same_size_share) && own.start.low < better.start.high &&
           better.start.low < own.start.high) ||
          (is_rare(own) && !is_rare(better) && own.for_allele < better.for_allele));
}

double rank_of_kind(const Variant& variant) {
  if (variant.kind == Kind::breakend) {
    return tuned::breakend_rank;
  }
  if (variant.is_indel() && variant.junction.sightings > 0 &&
      variant.size < tuned::longest_faked_leap) {
    return tuned::faked_leap_rank;
  }
  return variant.is_short() ? tuned::short_indel_rank : 1;
}

double total_for(const Variant& variant) {
  return std::accumulate(variant.votes.begin(), variant.votes.end(), 0.0,
                         [](double sum, const Vote& vote) {
                           return sum + (vote.weight * std::max(vote.log_odds, 0.0F));
                         });
}

}  // namespace

void settle_rivals(std::vector<Variant>& variants, const Genome& genome,
                   const std::function<void(Variant&)>& weigh) {
  std::vector<std::tuple<bool, bool, double>> ranks(variants.size());
  std::ranges::transform(variants, ranks.begin(), [](const Variant& variant) {
    const bool says_most =
        (variant.kind == Kind::inversion || variant.kind == Kind::duplication) &&
        (variant.junction.sightings == 0 ||
         static_cast<double>(variant.junction.sightings) >
             tuned::least_proposing_share * static_cast<double>(variant.for_allele));
    return std::tuple(variant.is_sound(), says_most, total_for(variant) * rank_of_kind(variant));
  });
  const auto order = largest_first(variants.size(), [&](std::size_t i) { return ranks[i]; });
  const std::vector<std::vector<std::size_t>> rivals = find_rivals(variants, genome);
  std::vector<bool> is_kept(variants.size());
  const auto against_kept = [&](std::size_t i, bool only_alleles) {
    Variant own = variants[i];
    for (const std::size_t rival : rivals[i]) {
      if (is_kept[rival] && (!only_alleles || (own.is_indel() && variants[rival].is_indel()))) {
        discount(own.votes, variants[i], variants[rival], only_alleles ? 0 : tuned::own_vote_lead);
      }
    }
    weigh(own);
    return own;
  };
  for (const std::size_t i : order) {
    const Variant own = against_kept(i, false);
    const bool is_echo = std::ranges::any_of(rivals[i], [&](std::size_t rival) {
      return is_kept[rival] && echoes(variants[i], variants[rival]);
    });
    is_kept[i] = !is_echo && own.log_odds > tuned::least_written_odds &&
                 static_cast<double>(own.for_allele) >=
                     tuned::least_own_share * static_cast<double>(variants[i].for_allele);
  }
  std::vector<Variant> kept;
  for (std::size_t i = 0; i < variants.size(); ++i) {
    if (is_kept[i]) {
      kept.push_back(against_kept(i, true));
    }
  }
  variants.swap(kept);
}

}  // namespace rescaf::call
