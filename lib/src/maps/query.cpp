#include "maps/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "maps/parameters.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

/// Rounded to a tenth of a base, which undoes the rounding errors of mirroring.
double tidy(double position) {
  constexpr double per_base = 10;
  return std::round(per_base * position) / per_base;
}

void check(const Molecule& molecule) {
  const auto is_position = [](double at) {
    return at >= 0 && at <= static_cast<double>(max_position);
  };
  if (molecule.labels.size() > max_labels || !std::ranges::all_of(molecule.labels, is_position) ||
      !is_position(molecule.length) || !std::ranges::is_sorted(molecule.labels)) {
    throw UsageError(
        fmt::format("a molecule's labels must ascend from 0, and be at most {}", max_labels));
  }
}

}  // namespace

// On a random molecule intervals are exponential beyond the resolution, and a few are far longer.
void set_background_costs(QueryStrand& strand, double resolution) {
  const double mean = 1 / strand.label_density;
  const double dead = std::min(params::shortest_interval_per_resolution * resolution,
                               params::shortest_interval_per_mean * mean);
  const double rate = params::interval_rate_factor / (mean - dead);
  strand.cumulative_background.assign(1, 0);
  for (std::size_t i = 1; i < strand.at.size(); ++i) {
    const double beyond = rate * std::max(strand.at[i] - strand.at[i - 1] - dead, 0.0);
    const double base = 1 + (beyond / params::long_interval_scale);
    const double tail = 2 / (params::long_interval_scale * base * base * base);
    const double density =
        rate * std::lerp(std::exp(-beyond), tail, params::long_interval_fraction);
    strand.cumulative_background.push_back(strand.cumulative_background.back() - std::log(density));
  }
}

void Query::assign(const Molecule& molecule, const ErrorModel& model, double reference_spacing) {
  check(molecule);
  const std::span labels = molecule.labels;
  const double length = tidy(std::max(molecule.length, labels.empty() ? 0 : labels.back()));
  const auto mirrored = [&](std::size_t i) { return tidy(length - labels[labels.size() - 1 - i]); };
  std::size_t same = 0;
  while (same < labels.size() && tidy(labels[same]) == mirrored(same)) {
    ++same;
  }
  is_mirrored_ = same < labels.size() && mirrored(same) < labels[same];
  unmerged_.resize(labels.size());
  for (std::size_t i = 0; i < labels.size(); ++i) {
    unmerged_[i] = (is_mirrored_ ? mirrored(i) : tidy(labels[i])) / model.scale;
  }

  auto& [forward, backward] = strands_;
  forward.at.clear();
  first_unmerged_.assign(1, 0);
  for_each_unresolved(unmerged_, model.resolution, [&, &at = forward.at](auto run) {
    at.push_back(centre_of(run));
    first_unmerged_.push_back(first_unmerged_.back() + static_cast<std::uint32_t>(run.size()));
  });
  forward.length = length / model.scale;
  using params::prior_labels;
  const double count = forward.size();
  const double expected =
      ((1 - model.miss_rate) / reference_spacing) + (model.false_rate / false_rate_bases);
  forward.label_density = (count + prior_labels) / (forward.length + (prior_labels / expected));
  set_background_costs(forward, model.resolution);

  backward = forward;
  for (std::size_t i = 0, last = forward.at.size() - 1; i < forward.at.size(); ++i) {
    backward.at[i] = forward.length - forward.at[last - i];
    backward.cumulative_background[i] = forward.background_cost(last - i, last);
  }
}

void Query::shrink(double factor) {
  for (double& at : unmerged_) {
    at /= factor;
  }
  for (QueryStrand& strand : strands_) {
    for (std::size_t i = 0; i < strand.at.size(); ++i) {
      strand.at[i] /= factor;
      strand.cumulative_background[i] -= static_cast<double>(i) * std::log(factor);
    }
    strand.length /= factor;
    strand.label_density *= factor;
  }
}

LabelRange Query::unmerged(int which, LabelRange range) const {
  const LabelRange forward = on(which, range);
  const LabelRange own{first_unmerged_[forward.first], first_unmerged_[forward.end]};
  const std::uint32_t count = first_unmerged_.back();
  return which == 0 ? own : LabelRange{count - own.end, count - own.first};
}

}  // namespace rescaf
