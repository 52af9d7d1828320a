#include <gmock/gmock.h>

#include <random>

#include "call/alleles/indel_loci.hpp"
#include "call/alleles/length_mixture.hpp"
#include "call/alleles/locus_lengths.hpp"
#include "call/candidates/classify.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

/// 30 molecules of each change of length, with an error of 800 bp.
std::vector<LengthDifference> lengths_around(double one, double other, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> error(0, 800);
  std::vector<LengthDifference> lengths(60);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    lengths[i] = {(i % 2 == 0 ? one : other) + error(random), squared(800.0)};
  }
  return lengths;
}

TEST(LengthMixture, FindsTwoAllelesOnlyIfNeitherIsTheReference) {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    for (const auto& [one, other] : {std::pair(3300.0, 9900.0), std::pair(-3300.0, 3300.0)}) {
      const AllelePair pair =
          two_lengths_among(lengths_around(one, other, seed)).value_or(AllelePair{});
      EXPECT_NEAR(pair.alleles[0].length, one, 600);
      EXPECT_NEAR(pair.alleles[1].length, other, 600);
    }
    EXPECT_FALSE(two_lengths_among(lengths_around(0, 9900, seed)));
    EXPECT_FALSE(two_lengths_among(lengths_around(9900, 9900, seed)));
  }
}

TEST(LocusLengths, AreMeasuredBetweenTheFlanks) {
  const SmallGenome small;
  const std::vector<AlignedMolecule> molecules = small.molecules(1, 2, 110'000, -17'000);
  const auto spanning = measure_locus(100'000, 140'000, molecules, small.genome);
  ASSERT_EQ(spanning.size(), 2U);
  EXPECT_NEAR(spanning[0].difference.length, -17'000, 1);
  EXPECT_NEAR(spanning[1].difference.length, 0, 1);
}

TEST(IndelLoci, CallsAtTwoEndsOfAnArrayAreOneLocus) {
  std::vector<Position> sites{10'000, 31'000, 44'000};
  for (Position at = 100'000; at <= 160'000; at += 6000) {
    sites.push_back(at);
  }
  sites.insert(sites.end(), {171'000, 190'000, 203'000, 230'000, 260'000});
  const SmallGenome array(sites);
  std::vector variants{as_indel(junction_of(100'000, 106'000, 12'000), array.genome),
                       as_indel(junction_of(154'000, 160'000, 18'000), array.genome),
                       as_indel(junction_of(203'000, 230'000, 29'000), array.genome)};
  const std::vector<IndelLocus> loci = take_loci(variants, array.genome);
  ASSERT_EQ(loci.size(), 2U);
  EXPECT_EQ(std::tuple(loci[0].low, loci[0].high, loci[0].calls.size()),
            std::tuple(44'000.0, 171'000.0, 2U));
  EXPECT_FALSE(loci[1].is_array);
}

}  // namespace
}  // namespace rescaf::call
