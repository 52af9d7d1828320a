#include "maps/likelihood/pairing_sum.hpp"
#include "maps/likelihood/parameters.hpp"
#include "maps/parameters.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <numbers>
#include <random>
#include "on_each_target.hpp"

namespace rescaf {
namespace {

constexpr double spacing = 6000;

/// The density of a normal vector around 0, by Cholesky's method.
double normal_density(std::vector<double> errors, std::vector<std::vector<double>> covariance) {
  double density = 1;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const double variance = covariance[i][i];
    density *= std::exp(-0.5 * errors[i] * errors[i] / variance) /
               std::sqrt(2 * std::numbers::pi * variance);
    for (std::size_t j = i + 1; j < errors.size(); ++j) {
      const double factor = covariance[j][i] / variance;
      errors[j] -= factor * errors[i];
      for (std::size_t k = i + 1; k < errors.size(); ++k) {
        covariance[j][k] -= factor * covariance[i][k];
      }
    }
  }
  return density;
}

/// Sums the model over every pairing, every choice of outliers and every kind of stretch, with the
/// labels' whole covariance in the place of a filter. All sites lie well within the molecule, and
/// there are no indels. A random molecule has a label every `spacing`, wherever that is.
class BruteForce {
 public:
  BruteForce(const QueryStrand& strand, std::span<const double> sites, const ErrorModel& model)
      : strand_(&strand), sites_(sites), model_(model) {}

  double sum() {
    double total = 0;
    // Each digit gives a site its label, or says that it is missed.
    const std::size_t base = strand_->size() + 1;
    for (std::size_t code = 0; code < static_cast<std::size_t>(std::pow(base, sites_.size()));
         ++code) {
      if (list_pairs(code, base)) {
        total += of_pairing();
      }
    }
    return total;
  }

 private:
  struct Pair {
    std::size_t label;
    std::size_t first;
    std::size_t last;
  };

  bool list_pairs(std::size_t code, std::size_t base) {
    pairs_.clear();
    for (std::size_t site = 0; site < sites_.size(); ++site, code /= base) {
      const std::size_t label = code % base;
      if (label == strand_->size()) {
        continue;
      }
      if (pairs_.empty() || label > pairs_.back().label) {
        pairs_.push_back({label, site, site});
      } else if (label == pairs_.back().label && pairs_.back().first + 1 == site) {
        pairs_.back().last = site;
      } else {
        return false;
      }
    }
    return !pairs_.empty();
  }

  [[nodiscard]] double middle(const Pair& pair) const {
    return (sites_[pair.first] + sites_[pair.last]) / 2;
  }

  /// No false label where one would show, against a random molecule's next label.
  [[nodiscard]] double of_intervals(std::size_t from, std::size_t to) const {
    double chance = 1;
    for (std::size_t label = from; label < to; ++label) {
      const double open = strand_->at[label + 1] - strand_->at[label] - (2 * model_.resolution);
      chance *= spacing * std::exp(-model_.false_rate / 1e5 * std::max(open, 0.0));
    }
    return chance;
  }

  [[nodiscard]] double of_end(double intervals, std::size_t labels, std::size_t sites,
                              double bare) const {
    const double whole = intervals * std::pow(model_.false_rate / 1e5, labels) *
                         std::pow(model_.miss_rate, sites) * std::exp(bare / spacing) *
                         std::exp(-model_.false_rate / 1e5 * (bare - model_.resolution));
    return ((1 - model_.clip_rate) * whole) + (model_.clip_rate / strand_->size());
  }

  [[nodiscard]] double of_positions(unsigned outliers, double stretch_sd) const {
    const std::size_t steps = pairs_.size() - 1;
    const double label = std::pow(model_.label_error, 2);
    const auto own_variance = [&](const Pair& pair) {
      return label +
             std::pow(
                 params::merged_label_error_fraction * (sites_[pair.last] - sites_[pair.first]), 2);
    };
    std::vector<double> errors;
    std::vector covariance(steps, std::vector(steps, own_variance(pairs_[0])));
    for (std::size_t step = 0; step < steps; ++step) {
      const Pair& to = pairs_[step + 1];
      const double length = middle(to) - middle(pairs_[step]);
      const double drift = (std::pow(model_.sizing_error, 2) * length / 1000) +
                           std::pow(model_.relative_error * length, 2);
      const double extra = ((outliers >> step) & 1U) != 0 ? 8 * (drift + (2 * label)) : 0;
      errors.push_back(strand_->at[to.label] - strand_->at[pairs_[0].label] - middle(to) +
                       middle(pairs_[0]));
      covariance[step][step] += own_variance(to) + ((1 - params::lasting_outlier_fraction) * extra);
      for (std::size_t i = 0; i < steps; ++i) {
        covariance[step][i] += std::pow(stretch_sd, 2) * (middle(to) - middle(pairs_[0])) *
                               (middle(pairs_[i + 1]) - middle(pairs_[0]));
        for (std::size_t j = step; j < steps && i >= step; ++j) {
          covariance[i][j] += drift + (params::lasting_outlier_fraction * extra);
        }
      }
    }
    const int count = std::popcount(outliers);
    return normal_density(errors, covariance) * std::pow(model_.outlier_rate, count) *
           std::pow(1 - model_.outlier_rate, static_cast<int>(steps) - count);
  }

  [[nodiscard]] double of_pairing() const {
    const auto [first, last] = std::pair(pairs_.front(), pairs_.back());
    const std::size_t end = strand_->size() - 1;
    double chance = of_end(of_intervals(0, first.label), first.label, first.first, strand_->at[0]) *
                    of_end(of_intervals(last.label, end), end - last.label,
                           sites_.size() - 1 - last.last, strand_->length - strand_->at[end]) *
                    of_intervals(first.label, last.label) *
                    std::pow(model_.false_rate / 1e5, last.label + 1 - first.label - pairs_.size());
    std::size_t missed = last.last + 1 - first.first;
    for (const Pair& pair : pairs_) {
      const double apart = sites_[pair.last] - sites_[pair.first];
      missed -= pair.last + 1 - pair.first;
      chance *= std::pow(1 - model_.miss_rate, pair.last + 1 - pair.first) *
                (apart > 0 ? 1 / (1 + std::exp(8 * ((apart / model_.resolution) - 1))) : 1);
    }
    double positions = 0;
    for (unsigned outliers = 0; outliers < 1U << (pairs_.size() - 1); ++outliers) {
      constexpr double loose = params::wide_stretch_fraction;
      constexpr double stray = params::other_scale_fraction;
      positions +=
          ((1 - loose - stray) * of_positions(outliers, model_.stretch_sd)) +
          (loose * of_positions(outliers, model_.stretch_sd + params::wide_stretch_extra_sd)) +
          (stray * of_positions(outliers, params::other_scale_sd));
    }
    return chance * std::pow(model_.miss_rate, missed) * positions;
  }

  const QueryStrand* strand_;
  std::span<const double> sites_;
  ErrorModel model_;
  std::vector<Pair> pairs_;
};

TEST_P(OnEachTarget, PairingSumEqualsTheSumOverEveryPairing) {
  std::mt19937 random(7);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  const ErrorModel model{.indel_rate = 1e-12};
  double errors = 0;
  constexpr int rounds = 40;
  for (int round = 0; round < rounds; ++round) {
    std::vector<double> sites{6000};
    QueryStrand strand{.at = {}, .cumulative_background = {}, .label_density = 1 / spacing};
    std::vector<AlignedPair> guide;
    const double stretch = between(0.97, 1.03);
    for (int site = 0; site < 6; ++site) {
      // In turn: two sites that give one label or two, a missed site, and a false label.
      const bool is_close = site == 2 && round % 2 == 0;
      const double gap = is_close ? between(100, 1900) : between(3500, 9000);
      sites.resize(static_cast<std::size_t>(site) + 1, sites.back() + gap);
      if (is_close && gap < 1300) {
        strand.at.back() += gap / 2;
      } else if (site != 4 || round % 3 != 0) {
        if (site == 5 && round % 6 == 0) {
          strand.at.push_back((stretch * sites.back()) - 1900);
        }
        guide.push_back({strand.size(), sites.back()});
        strand.at.push_back((stretch * sites.back()) + between(-300, 300));
      }
    }
    strand.length = strand.at.back() + 6000;
    for (std::size_t label = 0; label < strand.size(); ++label) {
      strand.cumulative_background.push_back(static_cast<double>(label) * std::log(spacing));
    }
    const AlignmentTask task{&strand, {0, strand.size()}, sites, -1e6, 1e6, guide};
    const Likelihood found = PairingSum().run(task, ErrorRates(model));
    EXPECT_NEAR(PairingSum().score(task, ErrorRates(model)), found.score, 1e-9) << round;
    const double expected = std::log(BruteForce(strand, sites, model).sum());
    // Ways that meet go on as one, and unlikely ones are dropped.
    EXPECT_NEAR(found.score, expected, 0.1) << round;
    errors += std::abs(found.score - expected);
  }
  EXPECT_LT(errors / rounds, 0.03);
}

}  // namespace
}  // namespace rescaf
