#include "place/learn/learn.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "maps/parameters.hpp"
#include "place/learn/fit_errors.hpp"
#include "place/learn/parameters.hpp"
#include "rescaf/error.hpp"
#include "support/statistics/mixture.hpp"

namespace rescaf {
namespace {

/// Intervals begin to be common a little above the resolution.
double resolution_of(std::vector<double> intervals) {
  if (intervals.size() < params::min_intervals) {
    return 0;
  }
  std::ranges::sort(intervals);
  const std::size_t step = intervals.size() / params::resolution_quantile;
  return intervals[step] - (params::resolution_step_back * (intervals[2 * step] - intervals[step]));
}

/// The number of labels, with long maps cut short.
std::size_t labels_in(std::span<const Molecule> molecules) {
  std::size_t total = 0;
  for (const Molecule& molecule : molecules) {
    total += cut_short(molecule).labels.size();
  }
  return total;
}

/// Evenly spread molecules, long ones cut short, that hold about `labels` in all.
std::vector<Molecule> spread(std::span<const Molecule> molecules, std::size_t labels) {
  const std::size_t total = std::max(labels_in(molecules), labels);
  const std::size_t count = ((molecules.size() * labels) + total - 1) / total;
  std::vector<Molecule> chosen(count);
  for (std::size_t i = 0; i < count; ++i) {
    chosen[i] = cut_short(molecules[i * molecules.size() / count]);
  }
  return chosen;
}

/// Only long molecules are placed whatever their errors, and so show them without bias.
std::vector<Molecule> longest_of(std::vector<Molecule> molecules) {
  std::ranges::stable_sort(molecules, std::greater{}, &Molecule::length);
  const std::size_t count = std::max(molecules.size() / 4, params::min_long_molecules);
  // A cut within molecules of one length would keep the more stretched ones.
  const double least =
      params::long_enough_fraction * molecules[std::min(count, molecules.size() - 1)].length;
  std::erase_if(molecules, [&](const Molecule& molecule) { return molecule.length < least; });
  return molecules;
}

/// Whether a search under `assumed` is likely to have missed molecules that `fitted` would place.
bool is_beyond(const ErrorModel& fitted, const ErrorModel& assumed) {
  const auto error_of = [](const ErrorModel& model) {
    return std::sqrt(ErrorRates(model).interval_variance(params::typical_interval));
  };
  return std::abs((fitted.scale / assumed.scale) - 1) > params::max_scale_error ||
         std::max({error_of(fitted) / error_of(assumed), fitted.miss_rate / assumed.miss_rate,
                   fitted.false_rate / assumed.false_rate}) > params::worse_than_assumed;
}

struct TrainingPlacements {
  std::vector<TrainingMolecule> training_set;  ///< The molecules with a place that can be trusted.
  /// For each molecule, the likelihood ratio that it is from this reference.
  std::vector<double> ratios;
  double log_odds = 0;
  std::size_t pairs = 0;
  std::size_t labels = 0;
  std::size_t placed_labels = 0;
};

class Learner {
 public:
  Learner(const IndexedReference& reference, const KnownErrors& known, const ForEach& for_each)
      : reference_(&reference), known_(known), for_each_(&for_each) {}

  [[nodiscard]] ErrorModel with_known(ErrorModel model) const {
    for (const ErrorParameter& parameter : error_parameters()) {
      model.*parameter.value = (known_.*parameter.known).value_or(model.*parameter.value);
    }
    return model;
  }

  /// Places the molecules and fits the errors to their places, in turn.
  [[nodiscard]] ErrorModel errors(std::span<const Molecule> molecules) const {
    ErrorModel model = with_known({});
    ErrorModel assumed = first_guess(molecules);
    for (int round = 0; round < params::max_searches; ++round) {
      const TrainingPlacements found = search(molecules, assumed);
      if (found.pairs < params::min_training_pairs) {
        break;
      }
      // In a small sample, the rough fit is too noisy to search with.
      const auto leads_to_another_round = [&](const ErrorModel& rough) {
        return found.pairs > params::fit_labels && round + 1 < params::max_searches &&
               is_beyond(rough, assumed);
      };
      model = fit_errors(found.training_set, reference_->resolved_sites, assumed, known_,
                         *for_each_, leads_to_another_round);
      if (!is_beyond(model, std::exchange(assumed, model))) {
        break;
      }
    }
    return model;
  }

  [[nodiscard]] double share(std::span<const Molecule> molecules, const ErrorModel& model) const {
    std::array<std::vector<Molecule>, 2> first_and_rest;
    for (std::size_t i = 0;
         const Molecule& molecule : spread(molecules, params::reference_fraction_labels)) {
      first_and_rest.at(i++ % params::first_stride == 0 ? 0 : 1).push_back(molecule);
    }
    std::vector<double> ratios = search(first_and_rest[0], model).ratios;
    // Only a high share needs to be exact, and foreign molecules are slow to search.
    if (ratios.size() < params::min_first_molecules ||
        share_of_belonging(ratios) > params::low_reference_fraction) {
      std::ranges::copy(search(first_and_rest[1], model).ratios, std::back_inserter(ratios));
    }
    return rounded(share_of_belonging(ratios));
  }

 private:
  [[nodiscard]] TrainingPlacements search(std::span<const Molecule> molecules,
                                          const ErrorModel& model) const {
    const RunRates rates(model);
    std::vector<std::vector<PlacedChain>> parts(molecules.size());
    TrainingPlacements found;
    found.ratios.resize(molecules.size());
    (*for_each_)(molecules.size(), [&](std::size_t i) {
      thread_local MoleculeSearch search;
      parts[i] = search.run(molecules[i], *reference_, rates,
                            {.finds_short_parts = false, .selector = {}});
      found.ratios[i] = std::exp(search.log_evidence());
    });
    for (std::size_t i = 0; i < molecules.size(); ++i) {
      TrainingMolecule training{molecules[i], {}};
      found.labels += molecules[i].labels.size();
      for (PlacedChain& part : parts[i]) {
        if (part.log_odds >= params::trusted_log_odds &&
            part.confidence >= params::trusted_confidence) {
          found.log_odds += part.log_odds;
          found.pairs += part.chain.pairs.size();
          found.placed_labels += part.chain.labels().size();
          training.chains.push_back(std::move(part.chain));
        }
      }
      if (!training.chains.empty()) {
        found.training_set.push_back(std::move(training));
      }
    }
    return found;
  }

  /// The first guess under which most labels fit, or else the best.
  [[nodiscard]] ErrorModel first_guess(std::span<const Molecule> molecules) const {
    const std::vector<Molecule> few = spread(molecules, params::guess_labels);
    ErrorModel best = with_known(params::first_guesses.front());
    double best_log_odds = 0;
    for (const ErrorModel& guess : params::first_guesses) {
      const TrainingPlacements found = search(few, with_known(guess));
      if (found.log_odds > best_log_odds) {
        best = with_known(guess);
        best_log_odds = found.log_odds;
      }
      if (2 * found.placed_labels > found.labels) {
        break;
      }
    }
    return best;
  }

  const IndexedReference* reference_;
  KnownErrors known_;
  const ForEach* for_each_;
};

}  // namespace

Molecule cut_short(const Molecule& molecule) {
  if (molecule.labels.size() <= params::max_labels_per_molecule) {
    return molecule;
  }
  const std::span labels = molecule.labels.first(params::max_labels_per_molecule);
  return {labels, labels.back()};
}

void check_errors(const KnownErrors& known) {
  for (const ErrorParameter& parameter : error_parameters()) {
    const double value = (known.*parameter.known).value_or(parameter.least);
    if (std::isnan(value) || value < parameter.least || value > parameter.most) {
      throw UsageError(fmt::format("{} must be from {} to {}, not {}", parameter.option,
                                   parameter.least, parameter.most, value));
    }
  }
}

double learn_resolution(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
                        const KnownErrors& known) {
  if (known.resolution) {
    return *known.resolution;
  }
  const auto intervals_of = [](const auto& maps, auto points) {
    std::vector<double> intervals;
    for (const auto& map : maps) {
      for (std::size_t i = 1;
           i < (map.*points).size() && intervals.size() < params::enough_intervals; ++i) {
        if (const auto interval = static_cast<double>((map.*points)[i] - (map.*points)[i - 1]);
            interval >= 0) {
          intervals.push_back(interval);
        }
      }
    }
    return intervals;
  };
  const double of_molecules = resolution_of(intervals_of(sample, &Molecule::labels));
  const double coarser = std::max(of_molecules == 0 ? ErrorModel{}.resolution : of_molecules,
                                  resolution_of(intervals_of(reference, &ReferenceMap::sites)));
  return rounded(std::clamp(coarser, params::finest_resolution, params::coarsest_resolution));
}

ErrorModel learn_errors(const IndexedReference& reference, std::span<const Molecule> sample,
                        const KnownErrors& known, const ForEach& for_each) {
  const Learner learner(reference, known, for_each);
  std::vector<Molecule> usable;
  std::ranges::copy_if(sample, std::back_inserter(usable), [](const Molecule& molecule) {
    return molecule.labels.size() >= min_labels;
  });
  ErrorModel model = learner.with_known({});
  const auto is_unknown = [&](const ErrorParameter& parameter) {
    return !(known.*parameter.known) && parameter.value != &ErrorModel::share;
  };
  if (usable.empty()) {
    return model;
  }
  if (std::ranges::any_of(error_parameters(), is_unknown)) {
    const std::size_t labels =
        std::max(params::fit_labels, labels_in(usable) / params::fit_label_divisor);
    model = learner.errors(spread(longest_of(usable), labels));
  }
  if (!known.share) {
    model.share = learner.share(usable, model);
  }
  return model;
}

}  // namespace rescaf
