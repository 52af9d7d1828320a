#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <ostream>
#include <random>

#include "rescaf/place.hpp"
#include "simulate.hpp"
#include "support/statistics/mixture.hpp"

namespace rescaf {
namespace {

constexpr Position genome_length = 20'000'000;

/// A run on a random genome. Clipped ends and foreign molecules are random too.
ErrorModel learnt_from(const ErrorModel& errors, const KnownErrors& known = {},
                       std::size_t molecules = 160) {
  constexpr Position length = 300'000;
  std::mt19937 random(11);
  const std::vector<Position> genome = simulate::random_sites(random, genome_length);
  const auto happens = [&](double chance) { return std::bernoulli_distribution(chance)(random); };
  const auto up_to = [&](Position most) {
    return std::uniform_int_distribution<Position>(0, most)(random);
  };
  std::vector<simulate::Measured> run;
  while (run.size() < molecules) {
    const Position start = up_to(genome_length - length);
    Position first = happens(errors.clip_rate) ? 20'000 + up_to(60'000) : 0;
    const Position end = length - (happens(errors.clip_rate) ? 20'000 + up_to(60'000) : 0);
    first = happens(errors.share) ? first : end;
    std::vector<Position> sites = simulate::random_sites(random, length);
    std::erase_if(sites, [&](Position site) { return site >= first && site < end; });
    for (const Position site : simulate::cut_out(genome, start + first, start + end)) {
      sites.push_back(first + site);
    }
    std::ranges::sort(sites);
    run.push_back(simulate::measure(random, sites, length, errors));
  }
  std::vector<Molecule> sample(run.size());
  std::ranges::transform(run, sample.begin(), &simulate::Measured::view);
  return Placer(std::array{ReferenceMap{genome}}, sample, known).model();
}

struct Departure {
  const char* name;
  double ErrorModel::* parameter;
  double value;
  double tolerance;
};

std::ostream& operator<<(std::ostream& out, const Departure& departure) {
  return out << departure.name;
}

class Learner : public testing::TestWithParam<Departure> {};

// Each tolerance is under half of the way back to the default.
TEST_P(Learner, RecoversAValueFarFromItsDefault) {
  const auto [name, parameter, value, tolerance] = GetParam();
  ErrorModel errors{.clip_rate = 0.01, .share = 1};
  errors.*parameter = value;
  ASSERT_LT(2 * tolerance, std::abs(value - ErrorModel{}.*parameter));
  EXPECT_NEAR(learnt_from(errors).*parameter, value, tolerance);
}

INSTANTIATE_TEST_SUITE_P(
    , Learner,
    testing::Values(Departure{"short_scale", &ErrorModel::scale, 0.84, 0.007},
                    Departure{"long_scale", &ErrorModel::scale, 1.17, 0.009},
                    Departure{"wide_stretch", &ErrorModel::stretch_sd, 0.05, 0.01},
                    Departure{"narrow_stretch", &ErrorModel::stretch_sd, 0.004, 0.003},
                    Departure{"coarse_labels", &ErrorModel::label_error, 300, 45},
                    Departure{"sharp_labels", &ErrorModel::label_error, 40, 30},
                    Departure{"sizing", &ErrorModel::sizing_error, 250, 40},
                    Departure{"relative", &ErrorModel::relative_error, 0.05, 0.008},
                    Departure{"outliers", &ErrorModel::outlier_rate, 0.25, 0.1},
                    Departure{"many_missed", &ErrorModel::miss_rate, 0.3, 0.04},
                    Departure{"few_missed", &ErrorModel::miss_rate, 0.02, 0.01},
                    Departure{"many_false", &ErrorModel::false_rate, 5, 0.9},
                    Departure{"few_false", &ErrorModel::false_rate, 0.2, 0.25},
                    Departure{"indels", &ErrorModel::indel_rate, 0.06, 0.02},
                    Departure{"clips", &ErrorModel::clip_rate, 0.4, 0.12},
                    Departure{"coarse_resolution", &ErrorModel::resolution, 2400, 300},
                    Departure{"fine_resolution", &ErrorModel::resolution, 600, 150},
                    Departure{"share", &ErrorModel::share, 0.4, 0.1}));

// Within half of the way back to the default.
TEST(Learning, RecoversAllValuesOfOneRunFarFromTheDefaults) {
  const ErrorModel errors{.scale = 1.14,
                          .stretch_sd = 0.04,
                          .label_error = 40,
                          .sizing_error = 30,
                          .relative_error = 0.004,
                          .outlier_rate = 0.25,
                          .miss_rate = 0.22,
                          .false_rate = 3.5,
                          .indel_rate = 0.04,
                          .clip_rate = 0.3,
                          .resolution = 800,
                          .share = 0.6};
  const ErrorModel model = learnt_from(errors, {}, 2000);
  for (const ErrorParameter& parameter : error_parameters()) {
    const double value = errors.*parameter.value;
    EXPECT_NEAR(model.*parameter.value, value,
                0.5 * std::abs(value - ErrorModel{}.*parameter.value))
        << parameter.option;
  }
}

TEST(Learning, KeepsWhatIsKnown) {
  KnownErrors known;
  known.miss_rate = 0.25;
  known.sizing_error = 0;
  known.scale = 1.01;
  const ErrorModel model = learnt_from({.false_rate = 4, .share = 1}, known);
  EXPECT_EQ(std::tuple(model.miss_rate, model.sizing_error, model.scale),
            std::tuple(0.25, 0, 1.01));
  EXPECT_NEAR(model.false_rate, 4, 1);
}

// With certain items, and the two made-up ones, this is Laplace's rule of succession.
TEST(ShareOfBelonging, CountsCertainItemsAndIgnoresMuteOnes) {
  constexpr double certain = std::numeric_limits<double>::infinity();
  EXPECT_NEAR(share_of_belonging(std::array{certain, certain, certain, 0.0}), 4.0 / 6, 1e-9);
  EXPECT_NEAR(share_of_belonging(std::array{certain, certain, certain, 0.0, 1.0, 1.0}), 4.0 / 6,
              1e-9);
  EXPECT_EQ(share_of_belonging(std::array{certain, certain}, 0.6), 0.6);
}

}  // namespace
}  // namespace rescaf
