#include "repeats/measure/lone_site.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "repeats/flanks/parameters.hpp"
#include "repeats/measure/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::repeats {
namespace {

/// A molecule, with its measurement to each of the labels that it has left unexplained.
struct LoneLabels {
  MeasuredCrossing* owner;
  std::vector<Measurement> options;
  double reach;  ///< The largest change at which it could have shown such a label.
};

double tolerance_of(const Measurement& measurement) {
  return params::lone_site_deviations * std::sqrt(measurement.variance);
}

const Measurement* option_near(const LoneLabels& molecule, double change) {
  const auto found = std::ranges::find_if(molecule.options, [&](const Measurement& option) {
    return std::abs(option.change - change) < tolerance_of(option);
  });
  return found == molecule.options.end() ? nullptr : &*found;
}

/// The log odds that the labels near one are those of a site, and not false.
double odds_of_site(const Measurement& label, std::span<const LoneLabels> molecules,
                    const ErrorRates& rates) {
  double labelled = 0;
  double reaching = 0;
  for (const LoneLabels& molecule : molecules) {
    const bool has_label = option_near(molecule, label.change) != nullptr;
    labelled += has_label ? 1 : 0;
    reaching += has_label || molecule.reach > label.change ? 1 : 0;
  }
  const double chance = -std::expm1(-2 * tolerance_of(label) * rates.false_density);
  const double share = labelled / (reaching + 1);
  if (labelled < params::min_lone_site_molecules || share <= chance) {
    return 0;
  }
  return (labelled * std::log(share / chance)) +
         ((reaching - labelled) * std::log((1 - share) / (1 - chance)));
}

/// The change at which the first site lies that the molecules have in common.
std::optional<double> first_common_site(std::span<const LoneLabels> molecules,
                                        const ErrorRates& rates) {
  std::vector<const Measurement*> labels;
  for (const LoneLabels& molecule : molecules) {
    std::ranges::transform(molecule.options, std::back_inserter(labels),
                           [](const Measurement& option) { return &option; });
  }
  std::ranges::stable_sort(labels, {}, &Measurement::change);
  const auto first = std::ranges::find_if(labels, [&](const Measurement* label) {
    return odds_of_site(*label, molecules, rates) >= params::min_lone_site_log_odds;
  });
  if (first == labels.end()) {
    return std::nullopt;
  }
  // That label is the lowest of the site's.
  std::vector<double> changes;
  for (auto label = first;
       label != labels.end() && (*label)->change < (*first)->change + (2 * tolerance_of(**first));
       ++label) {
    changes.push_back((*label)->change);
  }
  return quantile_of(changes);
}

/// The molecules that were measured past the site but lack its label cannot be measured at all.
void discard_like(std::vector<double> wrong_changes, std::span<MeasuredCrossing* const> all) {
  const double wrong = quantile_of(wrong_changes);
  for (MeasuredCrossing* const own : all) {
    Measurement& measurement = own->result.measurement;
    if (!own->is_by_lone_site && measurement.evidence == Evidence::spans &&
        !(own->result.is_array_empty && measurement.has_inner_sites) &&
        std::abs(measurement.change - wrong) < tolerance_of(measurement)) {
      measurement.evidence = Evidence::no_flank;
      measurement.labels.clear();
    }
  }
}

/// Measures the molecules that have a site's label to it, unless it lies within the array.
void settle_site(double change, std::span<const LoneLabels> molecules,
                 std::span<MeasuredCrossing* const> all, bool has_long_unit,
                 const ErrorRates& rates) {
  std::vector<double> wrong_changes;
  double whole_flanks = 0;
  for (const LoneLabels& molecule : molecules) {
    if (const CrossingResult& own = molecule.owner->result;
        own.measurement.evidence == Evidence::spans) {
      wrong_changes.push_back(own.measurement.change);
      whole_flanks += own.has_whole_flank ? 1 : 0;
    }
  }
  // If the flank after it is complete, the site is a new one. If there is no flank after it, it is
  // known for the flank's first only by lying where the reference has that. An array of long units
  // seldom has the reference's length, so there that says little.
  const bool has_flank = wrong_changes.size() >= params::min_lone_site_molecules;
  const bool is_unchanged =
      !(has_long_unit && has_flank) &&
      std::abs(change) < tolerance_of(*option_near(molecules.front(), change)) / 2;
  const double expected = static_cast<double>(wrong_changes.size()) *
                          std::pow(1 - rates.model.miss_rate, params::near_sites);
  const bool is_flanks_first = expected >= params::min_expected_whole_flanks &&
                               whole_flanks <= params::max_whole_flank_fraction * expected;
  if (!is_unchanged && !is_flanks_first) {
    return;
  }
  for (const LoneLabels& molecule : molecules) {
    // After other labels it may be any site, such as one beyond a shorter allele.
    if (const Measurement* const option = option_near(molecule, change);
        is_flanks_first || option == molecule.options.data()) {
      molecule.owner->result.measurement = *option;
      molecule.owner->is_by_lone_site = true;
    }
  }
  if (has_flank) {
    discard_like(std::move(wrong_changes), all);
  }
}

}  // namespace

void measure_to_lone_sites(std::span<MeasuredCrossing* const> all, std::size_t side,
                           const LocusLayout& layout, const call::Genome& genome) {
  const Flank& other_flank = layout.sides.at(1 - side).flanks.front();
  std::vector<LoneLabels> molecules;
  for (MeasuredCrossing* const own : all) {
    if (own->crossing->side() == side && !own->result.measurement.labels.empty()) {
      const bool spans = own->result.measurement.evidence == Evidence::spans;
      molecules.push_back(
          {own, own->crossing->measured_to_labels(other_flank, own->result.flank_label),
           spans ? own->result.measurement.change : own->crossing->reach_to(other_flank)});
    }
  }
  while (const std::optional<double> change = first_common_site(molecules, genome.rates())) {
    const auto labelled = std::ranges::stable_partition(molecules, [&](const LoneLabels& molecule) {
      return option_near(molecule, *change) == nullptr;
    });
    settle_site(*change, labelled, all, layout.has_long_unit, genome.rates());
    molecules.erase(labelled.begin(), labelled.end());
  }
}

}  // namespace rescaf::repeats
