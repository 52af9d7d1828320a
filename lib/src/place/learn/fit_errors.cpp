#include "place/learn/fit_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "place/learn/parameters.hpp"
#include "place/likelihood/chain_scorer.hpp"

namespace rescaf {
namespace {

using Vector = std::vector<double>;

/// Solves a small positive definite system, by Gauss's elimination.
Vector solved(std::vector<Vector> matrix, Vector values) {
  for (std::size_t pivot = 0; pivot < values.size(); ++pivot) {
    for (std::size_t row = 0; row < values.size(); ++row) {
      const double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
      for (std::size_t column = pivot; column < values.size(); ++column) {
        matrix[row][column] -= factor * matrix[pivot][column];
      }
      values[row] -= factor * values[pivot];
    }
  }
  for (std::size_t row = 0; row < values.size(); ++row) {
    values[row] /= matrix[row][row];
  }
  return values;
}

/// The training molecules on one scale, ready to be scored under one model after another.
class TrainingSet {
 public:
  TrainingSet(std::span<const TrainingMolecule> training_set, const ResolvedSites& resolved_sites,
              const ErrorModel& assumed, const ForEach& for_each)
      : resolved_sites_(&resolved_sites), for_each_(&for_each), queries_(training_set.size()) {
    for (std::size_t i = 0; i < training_set.size(); ++i) {
      queries_[i].assign(training_set[i].molecule, assumed, resolved_sites.spacing());
      for (const Chain& chain : training_set[i].chains) {
        const LabelRange range = training_set[i].chains.size() == 1
                                     ? LabelRange{0, queries_[i].size()}
                                     : queries_[i].on(chain.strand, chain.labels());
        pieces_.push_back({i, chain, range});
      }
    }
  }

  /// The median stretch, weighted by pairs, so that one odd flow cell does not shift it.
  [[nodiscard]] double usual_stretch() const {
    Vector stretches;
    for (const TrainingChain& piece : pieces_) {
      stretches.insert(stretches.end(), piece.chain.pairs.size(), piece.chain.stretch);
    }
    std::ranges::sort(stretches);
    return stretches[stretches.size() / 2];
  }

  /// The chains keep their labels, which were merged on the old scale.
  void rescale(double factor) {
    for (Query& query : queries_) {
      query.shrink(factor);
    }
    for (TrainingChain& piece : pieces_) {
      piece.chain.stretch /= factor;
    }
  }

  void use_every(std::size_t stride) { stride_ = stride; }

  /// What each label adds to the log-likelihood. With `is_probe`, each molecule keeps the quality
  /// class that it had under the previous model, so that the difference is smooth.
  Vector gains(const ErrorModel& model, bool is_probe) {
    const RunRates rates(model);
    std::vector<Vector> profiles(pieces_.size() / stride_);
    (*for_each_)(profiles.size(), [&](std::size_t i) {
      thread_local ChainScorer scorer;
      TrainingChain& piece = pieces_[i * stride_];
      ScoredChain scored =
          scorer.score_chain({&queries_[piece.query], resolved_sites_, &rates}, piece.chain,
                             piece.range, is_probe ? piece.quality : MoleculeQuality::unknown);
      piece.quality = scored.quality;
      profiles[i] = std::move(scored.profile.so_far);
    });
    Vector gains;
    for (const Vector& profile : profiles) {
      std::adjacent_difference(profile.begin() + 1, profile.end(), std::back_inserter(gains));
    }
    return gains;
  }

 private:
  struct TrainingChain {
    std::size_t query;
    Chain chain;
    LabelRange range;
    MoleculeQuality quality = MoleculeQuality::unknown;
  };

  const ResolvedSites* resolved_sites_;
  const ForEach* for_each_;
  std::vector<Query> queries_;
  std::vector<TrainingChain> pieces_;
  std::size_t stride_ = 1;
};

/// One step of Newton's method on the logarithms of the errors. The curvature is the sum of the
/// labels' squared slopes, after Berndt, Hall, Hall and Hausman. Returns the gain that it promises
/// for each label.
double improve(ErrorModel& model, std::span<const ErrorParameter> free, TrainingSet& sample) {
  constexpr double probe = 0.02;
  const Vector gains = sample.gains(model, false);
  std::vector<Vector> slopes;
  Vector gradient;
  for (const ErrorParameter& parameter : free) {
    ErrorModel probed = model;
    probed.*parameter.value *= std::exp(probe);
    Vector& own = slopes.emplace_back(sample.gains(probed, true));
    std::ranges::transform(own, gains, own.begin(),
                           [&](double there, double here) { return (there - here) / probe; });
    const double value = model.*parameter.value;
    const double slope =
        std::accumulate(own.begin(), own.end(), 0.0) -
        (params::default_prior_precision * std::log(value / ErrorModel{}.*parameter.value));
    // A parameter at its bound must not hold up the others.
    if (slope > 0 ? value >= parameter.most : value <= parameter.least) {
      std::ranges::fill(own, 0);
      gradient.push_back(0);
    } else {
      gradient.push_back(slope);
    }
  }
  std::vector<Vector> curvature(free.size());
  for (std::size_t row = 0; row < free.size(); ++row) {
    for (const Vector& other : slopes) {
      curvature[row].push_back(
          std::inner_product(other.begin(), other.end(), slopes[row].begin(), 0.0));
    }
    // The rate of an event that never happens has a curvature as great as its slope.
    curvature[row][row] += params::default_prior_precision + std::max(-gradient[row], 0.0);
  }
  const Vector steps = solved(curvature, gradient);
  for (std::size_t i = 0; i < free.size(); ++i) {
    double& value = model.*free[i].value;
    value = rounded(
        std::clamp(value * std::exp(std::clamp(steps[i], -1.0, 1.0)), free[i].least, free[i].most));
  }
  return 0.5 * std::inner_product(steps.begin(), steps.end(), gradient.begin(), 0.0) /
         static_cast<double>(gains.size());
}

}  // namespace

double rounded(double value, int digits) {
  const std::string text = fmt::format("{:.{}g}", value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

ErrorModel fit_errors(std::span<const TrainingMolecule> training_set,
                      const ResolvedSites& resolved_sites, const ErrorModel& assumed,
                      const KnownErrors& known, const ForEach& for_each,
                      const std::function<bool(const ErrorModel&)>& is_enough) {
  TrainingSet sample(training_set, resolved_sites, assumed, for_each);
  ErrorModel model = assumed;
  std::vector<ErrorParameter> free;
  for (const ErrorParameter& parameter : error_parameters()) {
    if (known.*parameter.known || parameter.value == &ErrorModel::resolution ||
        parameter.value == &ErrorModel::share) {
      continue;
    }
    if (parameter.value == &ErrorModel::scale) {
      model.scale = rounded(
          std::clamp(assumed.scale * sample.usual_stretch(), parameter.least, parameter.most), 4);
      sample.rescale(model.scale / assumed.scale);
    } else {
      free.push_back(parameter);
    }
  }
  const auto fit_to_every = [&](std::size_t stride) {
    sample.use_every(stride);
    for (int step = 0; step < params::max_fit_steps && !free.empty(); ++step) {
      if (improve(model, free, sample) < params::min_fit_gain) {
        break;
      }
    }
  };
  if (training_set.size() >= params::first_stride * params::min_first_molecules) {
    fit_to_every(params::first_stride);
    if (is_enough(model)) {
      return model;
    }
  }
  fit_to_every(1);
  return model;
}

}  // namespace rescaf
