#include "call/genotype.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "call/flanks.hpp"
#include "call/tuning.hpp"
#include "support/log_sum.hpp"

namespace rescaf::call {
namespace {

constexpr double no_chance = -std::numeric_limits<double>::infinity();

/// The log-likelihood ratio of an allele's fraction, against none.
class FractionOdds {
 public:
  explicit FractionOdds(const Variant& variant) : keeps_reference_(variant.keeps_reference) {
    for (const Vote& vote : variant.votes) {
      ratios_.emplace_back(std::exp(std::min<double>(vote.log_odds, variant.most_vote)),
                           vote.weight);
    }
  }

  double operator()(double fraction) const {
    const double added = tuned::junction_yield * fraction;
    const double share =
        std::min(keeps_reference_ ? added / (1 + added) : fraction, 1 - tuned::stray_share);
    double sum = 0;
    for (const auto& [ratio, weight] : ratios_) {
      sum += weight * std::log(1 - share + (share * ratio));
    }
    return sum;
  }

  /// The odds are concave, so a bisection finds it.
  [[nodiscard]] double likeliest() const {
    int low = 0;
    int high = tuned::fraction_steps;
    const auto at = [&](int step) {
      return (*this)(static_cast<double>(step) / tuned::fraction_steps);
    };
    while (low < high) {
      const int middle = (low + high) / 2;
      if (at(middle) <= at(middle + 1)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return static_cast<double>(low) / tuned::fraction_steps;
  }

 private:
  bool keeps_reference_;
  std::vector<std::pair<double, double>> ratios_;
};

double prior_of(const Variant& variant) {
  if (variant.kind == Kind::breakend) {
    return tuned::breakend_prior;
  }
  return variant.is_indel()
             ? std::log((variant.start.high - variant.start.low + 1) / tuned::bases_per_indel)
             : tuned::rearrangement_prior;
}

void count_molecules(Variant& variant) {
  std::vector<Vote> votes = telling_votes(variant);
  variant.for_reference = std::erase_if(votes, [](const Vote& vote) { return vote.log_odds < 0; });
  variant.for_allele = votes.size();
  // What lies near is borne out by its flanks, whatever the mapq of its own few labels.
  const bool is_near = variant.kind != Kind::breakend && variant.size < tuned::longest_echoing;
  // One made-up molecule keeps a few from saying much.
  const auto sure = static_cast<double>(std::ranges::count(votes, true, &Vote::is_sure) + 1);
  variant.sure_share = std::min(is_near ? 1 : variant.junction.sure_share,
                                sure / static_cast<double>(votes.size() + 1));
}

}  // namespace

std::vector<Vote> by_molecule(std::span<const Vote> votes) {
  std::vector<Vote> own;
  const auto strength = [](const Vote& vote) {
    return std::pair(vote.log_odds > tuned::telling_odds, std::abs(vote.log_odds));
  };
  for (const Vote& vote : votes) {
    if (own.empty() || own.back().molecule != vote.molecule) {
      own.push_back(vote);
    }
    own.back() = std::ranges::max(own.back(), vote, {}, strength);
  }
  return own;
}

std::vector<Vote> telling_votes(const Variant& variant) {
  std::vector<Vote> votes = variant.votes;
  std::erase_if(votes, [](const Vote& vote) {
    return vote.weight == 0 || std::abs(vote.log_odds) <= tuned::telling_odds;
  });
  return by_molecule(votes);
}

const Vote* vote_of(std::uint64_t molecule, std::span<const Vote> votes) {
  const auto found = std::ranges::lower_bound(votes, molecule, {}, &Vote::molecule);
  return found != votes.end() && found->molecule == molecule ? &*found : nullptr;
}

void share_plain_votes(Variant& variant) {
  if (variant.keeps_reference) {
    return;
  }
  const std::vector<Vote> best = by_molecule(variant.votes);
  for (Vote& vote : variant.votes) {
    const float own = vote_of(vote.molecule, best)->log_odds;
    vote.log_odds = own > tuned::plain_odds && vote.log_odds < 0 ? own : vote.log_odds;
  }
}

void add_carriers(Variant& variant, const Variant& other) {
  const std::vector<Vote> own = by_molecule(variant.votes);
  std::vector<Vote> theirs = telling_votes(other);
  std::erase_if(theirs, [&](const Vote& vote) {
    const Vote* const same = vote_of(vote.molecule, own);
    return vote.log_odds < 0 || (same != nullptr && same->log_odds > tuned::telling_odds);
  });
  const auto is_carrier = [&](const Vote& vote) {
    return vote_of(vote.molecule, theirs) != nullptr;
  };
  std::erase_if(variant.votes, is_carrier);
  std::ranges::copy_if(other.votes, std::back_inserter(variant.votes), is_carrier);
  std::ranges::stable_sort(variant.votes, {}, &Vote::molecule);
  variant.voter_names.insert(other.voter_names.begin(), other.voter_names.end());
  for (const Specimen& map : other.junction.specimens) {
    std::vector<Specimen>& maps = variant.junction.specimens;
    if (!variant.genotype && std::ranges::count(maps, map.number, &Specimen::number) == 0) {
      maps.push_back(map);
    }
  }
}

void weigh_votes(Variant& variant, int ploidy) {
  count_molecules(variant);
  const FractionOdds odds_of(variant);
  Genotype& genotype =
      variant.genotype.emplace(Genotype{1, std::max(ploidy, 1), 0, odds_of.likeliest(), false});
  double best = no_chance;
  double others = no_chance;
  for (int copies = 1; copies <= genotype.ploidy; ++copies) {
    const double odds =
        odds_of(static_cast<double>(copies) / genotype.ploidy) - std::log(genotype.ploidy);
    others = copies == 1 ? others : log_sum(std::min(odds, best), others);
    genotype.copies = odds > best ? copies : genotype.copies;
    best = std::max(best, odds);
  }
  const double mosaic =
      odds_of(genotype.fraction) + (variant.is_indel() && variant.size < tuned::least_mosaic_size
                                        ? tuned::small_mosaic_prior
                                        : tuned::mosaic_prior);
  genotype.is_mosaic =
      mosaic > best &&
      std::abs(genotype.fraction - (static_cast<double>(genotype.copies) / genotype.ploidy)) >
          tuned::fraction_bias;
  const double any = log_sum(log_sum(best, mosaic), others);
  variant.log_odds = std::min({any + prior_of(variant), variant.most_log_odds,
                               weaker_flank(variant.votes) + tuned::flank_prior});
  const double against = log_sum(best - variant.log_odds, others);
  genotype.quality = genotype.is_mosaic ? 0 : mapq_per_nat * log_sum(0, best - against);
}

}  // namespace rescaf::call
