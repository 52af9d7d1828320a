#include "repeats/alleles/call_alleles.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "repeats/alleles/choose_groups.hpp"
#include "repeats/alleles/close_alleles.hpp"
#include "repeats/alleles/parameters.hpp"
#include "repeats/parameters.hpp"

namespace rescaf::repeats {
namespace {

/// One copy of a group.
struct GroupCopy {
  SizeGroup group;
  Allele allele;
};

class AlleleCaller {
 public:
  AlleleCaller(std::span<const Measurement> molecules, int ploidy, double unit,
               const call::SharedError& shared, const ErrorRates& rates)
      : mixture_(molecules, rates),
        ploidy_(ploidy),
        unit_(unit),
        shared_(&shared),
        chosen_(choose_groups(mixture_, ploidy)) {
    std::ranges::sort(chosen_.groups, {}, [](const SizeGroup& group) {
      return std::tuple(group.copies == 0, group.kind, group.change);
    });
  }

  [[nodiscard]] std::vector<GroupCopy> copies() const {
    const std::span groups = chosen_.groups;
    std::vector<GroupCopy> copies;
    for (const SizeGroup& group : groups) {
      const int count = std::max(group.copies, 1);
      for (int copy = 0; copy < count; ++copy) {
        GroupCopy& own = copies.emplace_back(GroupCopy{group, allele_of(group, copy + 1 < count)});
        own.allele.fraction = own.group.fraction /= count;
      }
    }
    if (ploidy_ == 2 && !copies.empty()) {
      size_together(copies[0], copies[1], groups.subspan(groups[0].copies == 2 ? 1 : 2));
    }
    return copies;
  }

  [[nodiscard]] bool may_lack_allele() const { return chosen_.may_lack_allele; }
  [[nodiscard]] const SizeMixture& mixture() const { return mixture_; }

 private:
  [[nodiscard]] double shared_variance(const SizeGroup& group) const {
    return std::max(
        params::shared_tail_factor * group.variance * shared_->fraction_at(group.variance),
        squared(params::min_shared_error));
  }

  /// What the molecules that no sized group explains reach at least, the highest first.
  [[nodiscard]] std::vector<double> bounds() const {
    std::vector<double> all;
    for (const Measurement* const molecule : mixture_.molecules()) {
      if (!molecule->labels.empty()) {
        all.push_back(molecule->change -
                      (params::interval_deviations * std::sqrt(molecule->variance)));
      }
    }
    std::ranges::sort(all, std::greater{});
    return all;
  }

  /// By how much a group's molecules scatter more than they should, as a factor on the variance.
  [[nodiscard]] double scatter_of(const SizeGroup& group) const {
    // So many made-up molecules scatter as they should.
    auto count = static_cast<double>(params::molecules_for_both_alleles);
    double sum = count;
    for (const Measurement* const molecule : mixture_.molecules()) {
      const double misfit =
          squared(molecule->change - group.change) / (molecule->variance + group.spread_variance);
      if (molecule->evidence == Evidence::spans &&
          misfit < squared(params::max_scatter_deviations)) {
        const double share = group.fraction * mixture_.density(*molecule, group) /
                             mixture_.total_density(*molecule, chosen_.groups);
        sum += share * misfit;
        count += share;
      }
    }
    return std::max(sum / count, 1.0);
  }

  [[nodiscard]] Allele allele_of(const SizeGroup& group, bool has_longer_copy) const {
    Allele allele;
    allele.status = Status::no_flank;
    allele.is_extra = group.copies == 0;
    if (group.kind == Evidence::spans) {
      const double reach =
          params::interval_deviations *
          std::sqrt((scatter_of(group) / group.precision) + shared_variance(group));
      allele.status = Status::sized;
      allele.change = group.change;
      allele.low = group.change - reach;
      allele.high = group.change + reach;
      const double spread = std::sqrt(group.spread_variance);
      allele.spread = spread >= std::max(params::min_reported_spread, unit_ / 2) &&
                              spread < std::abs(group.change)
                          ? spread
                          : 0;
    } else if (group.kind == Evidence::at_least) {
      // The one molecule that reaches furthest may have an unlabelled end.
      const std::vector<double> all = bounds();
      const std::size_t rank =
          has_longer_copy ? params::molecules_for_both_alleles : params::min_sizing_molecules;
      allele.status = rank <= all.size() ? Status::at_least : Status::few_molecules;
      allele.change = allele.low = all[std::min(rank, all.size()) - 1];
      allele.high = std::numeric_limits<double>::infinity();
    }
    return allele;
  }

  /// Sizes the two alleles of a diploid again, if their molecules overlap.
  void size_together(GroupCopy& shorter, GroupCopy& longer,
                     std::span<const SizeGroup> others) const {
    SizeGroup both = shorter.group;
    const SizeGroup& other = longer.group;
    const double apart = other.change - both.change;
    if (other.kind != Evidence::spans || both.flank != other.flank ||
        both.spread_variance + other.spread_variance > 0 ||
        squared(apart) > squared(params::close_deviations) * both.variance) {
      return;
    }
    both.change += apart * other.fraction / (both.fraction + other.fraction);
    both.fraction += other.fraction;
    const double shared = shared_variance(both);
    const CloseAlleles close = size_close_alleles(mixture_, both, apart, others, unit_, shared);
    const double shared_reach = params::interval_deviations * std::sqrt(shared);
    for (std::size_t i = 0; GroupCopy* const copy : {&shorter, &longer}) {
      const auto& [low, median, high] = close.alleles.at(i++);
      Allele& allele = copy->allele;
      allele.change = close.are_different ? median : both.change;
      allele.low = allele.change - std::hypot(std::max(allele.change - low, 0.0), shared_reach);
      allele.high = allele.change + std::hypot(std::max(high - allele.change, 0.0), shared_reach);
      copy->group.change = allele.change;
      copy->group.fraction = allele.fraction = both.fraction / 2;
    }
  }

  SizeMixture mixture_;
  int ploidy_;
  double unit_;
  const call::SharedError* shared_;
  ChosenGroups chosen_;
};

bool is_same_group(const SizeGroup& one, const SizeGroup& other) {
  return one.kind == other.kind && one.change == other.change && one.flank == other.flank;
}

/// Gives a molecule to the group that explains it best, unless it only fails to contradict it.
void assign_molecule(Measurement& molecule, std::span<GroupCopy> copies,
                     const SizeMixture& mixture) {
  std::vector<double> densities;
  for (const GroupCopy& copy : copies) {
    densities.push_back(copy.group.fraction * mixture.density(molecule, copy.group));
  }
  const auto best =
      static_cast<std::size_t>(std::ranges::max_element(densities) - densities.begin());
  double own = 0;
  double all = mixture.stray_density(molecule);
  for (std::size_t i = 0; i < copies.size(); ++i) {
    all += densities[i];
    own += is_same_group(copies[i].group, copies[best].group) ? densities[i] : 0;
  }
  const bool spans = molecule.evidence == Evidence::spans;
  if (spans ? own > mixture.stray_density(molecule)
            : own >= params::min_membership * all && copies[best].group.kind != Evidence::spans) {
    molecule.allele = best;
    for (GroupCopy& copy : copies) {
      copy.allele.molecules += is_same_group(copy.group, copies[best].group) ? 1U : 0U;
    }
  }
}

}  // namespace

std::vector<CalledAllele> call_alleles(std::vector<Measurement>& molecules, int ploidy, double unit,
                                       const call::SharedError& shared, const ErrorRates& rates) {
  const AlleleCaller caller(molecules, ploidy, unit, shared, rates);
  std::vector<GroupCopy> copies = caller.copies();
  if (copies.empty()) {
    return std::vector<CalledAllele>(static_cast<std::size_t>(ploidy));
  }
  for (Measurement& molecule : molecules) {
    if (molecule.evidence != Evidence::near_copy) {
      assign_molecule(molecule, copies, caller.mixture());
    }
  }
  std::vector<CalledAllele> alleles;
  for (std::size_t i = 0; i < copies.size(); ++i) {
    // A few molecules of one length do not show that the other copy has it too.
    const bool is_unseen = i > 0 && is_same_group(copies[i].group, copies[i - 1].group) &&
                           copies[i].allele.status == Status::sized &&
                           (copies[i].allele.molecules < params::molecules_for_both_alleles ||
                            (caller.may_lack_allele() && i + 1 == copies.size()));
    alleles.push_back({is_unseen ? Allele{} : copies[i].allele, copies[i].group.flank});
  }
  return alleles;
}

}  // namespace rescaf::repeats
