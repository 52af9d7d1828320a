#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "on_each_target.hpp"
#include "rescaf/error.hpp"
#include "rescaf/place.hpp"
#include "simulate.hpp"

namespace rescaf {
namespace {

constexpr Position map_length = 400'000;

struct Locus {
  explicit Locus(unsigned seed)
      : random(seed), sites(simulate::random_sites(random, map_length)), molecule(from(sites)) {}

  simulate::Measured from(std::span<const Position> allele) {
    return simulate::measure(random, simulate::cut_out(allele, 100'000, 300'000), 200'000, {});
  }

  std::mt19937 random;
  std::vector<Position> sites;
  simulate::Measured molecule;
};

double on(std::span<const Position> sites, const simulate::Measured& molecule) {
  return log_likelihood(molecule.view(), {sites, map_length + 10'000}, {});
}

// The site passes every distance at which sites are resolved, labels merge, or a label changes
// sides.
TEST(LogLikelihood, IsContinuousInTheSitesPositions) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    const Locus locus(seed);
    const Position fixed = *std::ranges::lower_bound(locus.sites, 200'000);
    double before = NAN;
    for (Position apart = 0; apart < 3000; apart += 6) {
      std::vector<Position> sites = locus.sites;
      sites.insert(std::ranges::upper_bound(sites, fixed + apart), fixed + apart);
      const double score = on(sites, locus.molecule);
      // An error of 3 standard deviations of 180 bp changes by 0.1 over 6 bp.
      ASSERT_TRUE(apart == 0 || std::abs(score - before) < 0.12) << seed << ' ' << apart;
      before = score;
    }
  }
}

TEST_P(OnEachTarget, LikelihoodHasTheBitsOfTheScalarPath) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Locus locus(seed);
    hwy::SetSupportedTargetsForTest(HWY_SCALAR | HWY_EMU128);
    const double scalar = on(locus.sites, locus.molecule);
    hwy::SetSupportedTargetsForTest(GetParam());
    ASSERT_GT(scalar, 0);
    ASSERT_EQ(on(locus.sites, locus.molecule), scalar);
  }
}

TEST(LogLikelihood, IsTheSameForMirrorImages) {
  const Locus locus(5);
  std::vector<Position> reversed(locus.sites.rbegin(), locus.sites.rend());
  for (Position& site : reversed) {
    site = map_length - site;
  }
  const double score = on(locus.sites, locus.molecule);
  EXPECT_GT(score, 20);
  EXPECT_NEAR(on(reversed, locus.molecule), score, 0.01);
  EXPECT_NEAR(on(locus.sites, simulate::mirrored(locus.molecule)), score, 0.01);
}

TEST(LogLikelihood, SumsOverPlaces) {
  const Locus locus(6);
  std::vector<Position> twice = locus.sites;
  for (const Position site : locus.sites) {
    twice.push_back(map_length + site);
  }
  EXPECT_NEAR(on(twice, locus.molecule) - on(locus.sites, locus.molecule), std::log(2), 0.01);
}

TEST(LogLikelihood, TellsAllelesApart) {
  int right = 0;
  for (unsigned seed = 10; seed < 60; ++seed) {
    Locus locus(seed);
    std::vector<Position> longer = locus.sites;
    for (Position& site : longer) {
      site += site > 200'000 ? 4000 : 0;
    }
    const simulate::Measured other = locus.from(longer);
    right += on(locus.sites, locus.molecule) > on(longer, locus.molecule) + 2 ? 1 : 0;
    right += on(longer, other) > on(locus.sites, other) + 2 ? 1 : 0;
  }
  EXPECT_GE(right, 90);
}

// Markov's inequality: a true likelihood ratio passes n by chance at most once in n times.
TEST(LogLikelihood, IsSeldomHighForAForeignMolecule) {
  const Locus locus(7);
  const double places = 2 * static_cast<double>(locus.sites.size());
  int high = 0;
  for (unsigned seed = 100; seed < 400; ++seed) {
    high += on(locus.sites, Locus(seed).molecule) > std::log(20 * places) ? 1 : 0;
  }
  EXPECT_LE(high, 300 / 20);
}

TEST(LogLikelihood, TakesNothingAndRefusesDisorder) {
  const Locus locus(8);
  EXPECT_EQ(on({}, locus.molecule), 0);
  EXPECT_EQ(on(locus.sites, {}), 0);
  EXPECT_THROW(on(locus.sites, {{2, 1}, 3}), UsageError);
  EXPECT_THROW(on(std::vector<Position>{2, 1}, locus.molecule), UsageError);
  EXPECT_THROW(log_likelihood({}, {}, {.miss_rate = 1}), UsageError);
}

}  // namespace
}  // namespace rescaf
