#include "call/joint/pool.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "call/joint/same_variant.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::call {
namespace {

/// Finds variants by the lower of their two ends.
class PlaceIndex {
 public:
  void add(const Variant& variant, std::size_t number) {
    numbers_.emplace(place_of(variant), number);
    // A foldback lies at either end of its inverted duplication.
    if (variant.is_inverted) {
      numbers_.emplace(variant.end.at, number);
    }
  }

  [[nodiscard]] std::vector<std::size_t> near(const Variant& variant) const {
    std::vector<std::size_t> found;
    const auto end = numbers_.upper_bound(place_of(variant) + params::max_local_size);
    for (auto one = numbers_.lower_bound(place_of(variant) - params::max_local_size); one != end;
         ++one) {
      found.push_back(one->second);
    }
    return found;
  }

 private:
  static double place_of(const Variant& variant) {
    return std::min(variant.start.at, variant.end.at);
  }

  std::multimap<double, std::size_t> numbers_;
};

/// Among competing descriptions of a variant, the highest is taken.
auto rank_of(const Variant& call) {
  return std::tuple(passes(call), call.type != SvType::breakend, call.log_odds);
}

/// One sample may take a small heterozygous indel for a homozygous one of half the size, or the
/// reverse. So the call with the median size, weighted by log odds, stands for all.
void choose_median_size(JointVariant& joint, CallsBySample calls) {
  std::vector<const Variant*> members;
  double half = 0;
  for (std::size_t sample = 0; sample < calls.size(); ++sample) {
    if (const auto own = joint.samples[sample].own_call; own && passes(calls[sample][*own])) {
      half += members.emplace_back(&calls[sample][*own])->log_odds / 2;
    }
  }
  std::ranges::stable_sort(members, {}, &Variant::size);
  for (const Variant* const member : members) {
    half -= member->log_odds;
    if (half <= 0) {
      joint.variant = description_of(*member);
      return;
    }
  }
}

/// The variant that stands for `own` in every sample that called `own`, if there is one.
std::optional<std::size_t> stand_in_for(std::size_t own, std::span<const JointVariant> joint,
                                        std::span<const std::size_t> others) {
  const auto found = std::ranges::find_if(others, [&](std::size_t other) {
    for (std::size_t sample = 0; sample < joint[own].samples.size(); ++sample) {
      if (joint[own].samples[sample].own_call && joint[other].samples[sample].same_as != own) {
        return false;
      }
    }
    return passes(joint[other].variant) || !passes(joint[own].variant);
  });
  return found == others.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

std::vector<JointVariant> pool_calls(CallsBySample calls, const Genome& genome) {
  std::vector<std::pair<std::size_t, std::size_t>> all;
  for (std::size_t sample = 0; sample < calls.size(); ++sample) {
    for (std::size_t call = 0; call < calls[sample].size(); ++call) {
      all.emplace_back(sample, call);
    }
  }
  std::vector<decltype(rank_of({}))> ranks(all.size());
  std::ranges::transform(all, ranks.begin(),
                         [&](auto one) { return rank_of(calls[one.first][one.second]); });
  std::vector<JointVariant> joint;
  PlaceIndex index;
  for (const std::size_t i : largest_first(all.size(), [&](std::size_t n) { return ranks[n]; })) {
    const auto [sample, number] = all[i];
    const Variant& call = calls[sample][number];
    std::pair nearest(std::numeric_limits<double>::infinity(), joint.size());
    for (const std::size_t other : index.near(call)) {
      if (const auto difference = joint[other].samples[sample].own_call
                                      ? std::nullopt
                                      : difference_between(joint[other].variant, call, genome)) {
        nearest = std::min(nearest, {*difference, other});
      }
    }
    if (nearest.second == joint.size()) {
      index.add(call, joint.size());
      joint.push_back({description_of(call), std::vector<SampleEvidence>(calls.size()), {}, {}});
    }
    joint[nearest.second].samples[sample].own_call = number;
  }
  for (JointVariant& one : joint) {
    if (one.variant.is_short()) {
      choose_median_size(one, calls);
    }
  }
  return joint;
}

std::vector<JointVariant> match_calls(std::vector<Variant> given, CallsBySample calls,
                                      const Genome& genome) {
  std::vector<JointVariant> joint;
  joint.reserve(given.size());
  for (Variant& variant : given) {
    joint.push_back({std::move(variant), std::vector<SampleEvidence>(calls.size()), {}, {}});
  }
  for (std::size_t sample = 0; sample < calls.size(); ++sample) {
    PlaceIndex index;
    for (std::size_t call = 0; call < calls[sample].size(); ++call) {
      index.add(calls[sample][call], call);
    }
    for (JointVariant& one : joint) {
      std::optional<std::pair<double, std::size_t>> nearest;
      for (const std::size_t call : index.near(one.variant)) {
        const Variant& own = calls[sample][call];
        if (const auto difference = is_junction_of(one.variant, own)
                                        ? params::same_junction_reach
                                        : difference_between(one.variant, own, genome)) {
          nearest = std::min(nearest.value_or(std::pair(*difference, call)), {*difference, call});
          one.samples[sample].own_call = nearest->second;
        }
      }
    }
  }
  return joint;
}

void drop_redundant(std::vector<JointVariant>& joint) {
  std::vector<std::vector<std::size_t>> stand_ins(joint.size());
  for (std::size_t i = 0; i < joint.size(); ++i) {
    for (const SampleEvidence& sample : joint[i].samples) {
      if (sample.same_as) {
        stand_ins[*sample.same_as].push_back(i);
      }
    }
  }
  std::vector<std::size_t> order =
      largest_first(joint.size(), [&](std::size_t i) { return rank_of(joint[i].variant); });
  std::ranges::reverse(order);
  std::vector<bool> is_kept(joint.size(), true);
  std::vector<bool> is_needed(joint.size());
  for (const std::size_t i : order) {
    std::erase_if(stand_ins[i], [&](std::size_t other) { return !is_kept[other]; });
    if (const auto other = is_needed[i] ? std::nullopt : stand_in_for(i, joint, stand_ins[i])) {
      is_kept[i] = false;
      is_needed[*other] = true;
    }
  }
  keep_marked(joint, is_kept);
}

}  // namespace rescaf::call
