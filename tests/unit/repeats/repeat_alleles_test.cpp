#include <gmock/gmock.h>

#include <random>

#include "repeats/alleles/call_alleles.hpp"

namespace rescaf::repeats {
namespace {

constexpr double deviation = 300;

void add_molecules(std::vector<Measurement>& molecules, int count, double change, Evidence evidence,
                   std::mt19937& random) {
  std::normal_distribution error(0.0, deviation);
  for (int i = 0; i < count; ++i) {
    Measurement& molecule = molecules.emplace_back();
    molecule.evidence = evidence;
    molecule.change = change + error(random);
    molecule.variance = deviation * deviation;
    molecule.has_inner_sites = true;
    molecule.labels = {0};
  }
}

std::vector<CalledAllele> called(std::vector<Measurement> molecules, int ploidy) {
  return call_alleles(molecules, ploidy, 3, call::SharedError({}), ErrorRates(ErrorModel()));
}

TEST(RepeatAlleles, IntervalsHoldTheTruthAboutAsOftenAsTheySay) {
  std::mt19937 random(1);  // NOLINT(cert-msc*): the test is seeded
  constexpr int trials = 300;
  int held = 0;
  for (int trial = 0; trial < trials; ++trial) {
    std::vector<Measurement> molecules;
    add_molecules(molecules, 10, 5000, Evidence::spans, random);
    const Allele allele = called(molecules, 1).front().allele;
    held += allele.low <= 5000 && allele.high >= 5000 ? 1 : 0;
    EXPECT_LT(allele.high - allele.low, 8 * deviation / std::sqrt(10));
  }
  EXPECT_GE(held, 0.92 * trials);
  EXPECT_LT(held, trials);
}

TEST(RepeatAlleles, LowerBoundsBeyondTheOnlySizeAreASecondAllele) {
  std::mt19937 random(2);  // NOLINT(cert-msc*): the test is seeded
  std::vector<Measurement> molecules;
  add_molecules(molecules, 20, 0, Evidence::spans, random);
  add_molecules(molecules, 20, -5000, Evidence::at_least, random);
  EXPECT_EQ(called(molecules, 2).back().allele.status, Status::sized);

  add_molecules(molecules, 15, 40'000, Evidence::at_least, random);
  add_molecules(molecules, 1, 300'000, Evidence::at_least, random);
  const Allele longer = called(molecules, 2).back().allele;
  EXPECT_EQ(longer.status, Status::at_least);
  EXPECT_NEAR(longer.change, 40'000, 3 * deviation);
}

TEST(RepeatAlleles, AFewStrayMoleculesAreNoAllele) {
  std::mt19937 random(3);  // NOLINT(cert-msc*): the test is seeded
  std::vector<Measurement> molecules;
  add_molecules(molecules, 70, 0, Evidence::spans, random);
  add_molecules(molecules, 2, 8000, Evidence::spans, random);
  add_molecules(molecules, 2, 50'000, Evidence::at_least, random);
  add_molecules(molecules, 5, 0, Evidence::no_flank, random);
  const std::vector<CalledAllele> alleles = called(molecules, 2);
  ASSERT_EQ(alleles.size(), 2U);
  for (const auto& [allele, flank] : alleles) {
    EXPECT_EQ(allele.status, Status::sized);
    EXPECT_NEAR(allele.change, 0, deviation / 2);
  }
}

}  // namespace
}  // namespace rescaf::repeats
