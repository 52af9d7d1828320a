#include "optical/learn.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "optical/fit_errors.hpp"
#include "rescaf/error.hpp"
#include "support/mixture.hpp"

namespace rescaf {
namespace {

/// Intervals begin to be common a little above the resolution.
double resolution_of(std::vector<double> intervals) {
  if (intervals.size() < tuned::least_intervals) {
    return 0;
  }
  std::ranges::sort(intervals);
  const std::size_t step = intervals.size() / tuned::resolution_quantile;
  return intervals[step] - (tuned::resolution_step_back * (intervals[2 * step] - intervals[step]));
}

/// With long maps cut short.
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
  const std::size_t count = std::max(molecules.size() / 4, tuned::least_long_molecules);
  // A cut within molecules of one length would keep the more stretched ones.
  const double least = tuned::long_enough * molecules[std::min(count, molecules.size() - 1)].length;
  std::erase_if(molecules, [&](const Molecule& molecule) { return molecule.length < least; });
  return molecules;
}

/// Whether a search under `assumed` is likely to have missed molecules that `fitted` would place.
bool is_beyond(const ErrorModel& fitted, const ErrorModel& assumed) {
  const auto error_of = [](const ErrorModel& model) {
    return std::sqrt(Rates(model).interval_variance(tuned::usual_interval));
  };
  return std::abs((fitted.scale / assumed.scale) - 1) > tuned::scale_off ||
         std::max({error_of(fitted) / error_of(assumed), fitted.miss_rate / assumed.miss_rate,
                   fitted.false_rate / assumed.false_rate}) > tuned::worse_than_assumed;
}

struct Found {
  std::vector<Specimen> specimens;  ///< The molecules with a place that can be trusted.
  std::vector<double> ratios;       ///< Of each molecule, that it is from this reference.
  double log_odds = 0;
  std::size_t links = 0;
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
    for (int round = 0; round < tuned::most_searches; ++round) {
      const Found found = search(molecules, assumed);
      if (found.links < tuned::enough_links) {
        break;
      }
      model = fit_errors(found.specimens, reference_->marks, assumed, known_, *for_each_);
      if (!is_beyond(model, std::exchange(assumed, model))) {
        break;
      }
    }
    return model;
  }

  [[nodiscard]] double share(std::span<const Molecule> molecules, const ErrorModel& model) const {
    std::array<std::vector<Molecule>, 2> first_and_rest;
    for (std::size_t i = 0; const Molecule& molecule : spread(molecules, tuned::share_labels)) {
      first_and_rest.at(i++ % tuned::first_stride == 0 ? 0 : 1).push_back(molecule);
    }
    std::vector<double> ratios = search(first_and_rest[0], model).ratios;
    // Only a high share must be known closely, and foreign molecules take long.
    if (ratios.size() < tuned::least_first_molecules ||
        share_of_belonging(ratios) > tuned::low_share) {
      std::ranges::copy(search(first_and_rest[1], model).ratios, std::back_inserter(ratios));
    }
    return rounded(share_of_belonging(ratios));
  }

 private:
  [[nodiscard]] Found search(std::span<const Molecule> molecules, const ErrorModel& model) const {
    const RunRates rates(model);
    std::vector<std::vector<Part>> parts(molecules.size());
    Found found;
    found.ratios.resize(molecules.size());
    (*for_each_)(molecules.size(), [&](std::size_t i) {
      thread_local Search search;
      parts[i] =
          search.run(molecules[i], *reference_, rates, {.finds_short_parts = false, .contest = {}});
      found.ratios[i] = std::exp(search.log_evidence());
    });
    for (std::size_t i = 0; i < molecules.size(); ++i) {
      Specimen specimen{molecules[i], {}};
      found.labels += molecules[i].labels.size();
      for (Part& part : parts[i]) {
        if (part.log_odds >= tuned::trusted_log_odds &&
            part.confidence >= tuned::trusted_confidence) {
          found.log_odds += part.log_odds;
          found.links += part.chain.links.size();
          found.placed_labels += part.chain.labels().size();
          specimen.chains.push_back(std::move(part.chain));
        }
      }
      if (!specimen.chains.empty()) {
        found.specimens.push_back(std::move(specimen));
      }
    }
    return found;
  }

  /// The first guess under which most labels fit, or else the best.
  [[nodiscard]] ErrorModel first_guess(std::span<const Molecule> molecules) const {
    const std::vector<Molecule> few = spread(molecules, tuned::guess_labels);
    ErrorModel best = with_known(tuned::first_guesses.front());
    double best_log_odds = 0;
    for (const ErrorModel& guess : tuned::first_guesses) {
      const Found found = search(few, with_known(guess));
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
  if (molecule.labels.size() <= tuned::most_labels_of_one) {
    return molecule;
  }
  const std::span labels = molecule.labels.first(tuned::most_labels_of_one);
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
           i < (map.*points).size() && intervals.size() < tuned::enough_intervals; ++i) {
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
  return rounded(std::clamp(coarser, tuned::finest_resolution, tuned::coarsest_resolution));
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
    const std::size_t labels = std::max(tuned::fit_labels, labels_in(usable) / tuned::fit_part);
    model = learner.errors(spread(longest_of(usable), labels));
  }
  if (!known.share) {
    model.share = learner.share(usable, model);
  }
  return model;
}

}  // namespace rescaf
