#include <gmock/gmock.h>

#include <random>

#include "call/candidates/classify.hpp"
#include "call/copy_number/copy_number.hpp"
#include "call/depth/fragile_sites.hpp"
#include "call/genotype/junction_copies.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

/// A contig of 10 Mb with a site about every 10 kb. Equal intervals would be one long repeat.
SmallGenome even_genome() {
  std::vector<Position> sites;
  std::mt19937 random(1);  // NOLINT(cert-msc*): the test is seeded
  for (Position at = 0; at <= 10'000'000; at += 10'000) {
    sites.push_back(at + (at % 100'000 == 0 ? 0 : static_cast<Position>(random() % 4000)));
  }
  return SmallGenome(sites);
}

AlignedMolecule covering(double start, double end, double deleted = 0) {
  AlignedMolecule molecule;
  molecule.length = end - start - deleted;
  molecule.labels = {0, molecule.length};
  molecule.parts = {{1, max_mapq, {{0, start}, {1, end}}}};
  return molecule;
}

/// A depth of 20 for each copy: `inside` copies from 4 to 6 Mb, and 2 elsewhere.
SampleDepth depth_with(int inside, const Genome& genome) {
  BinnedDepth depth(genome);
  for (int piece = 0; piece < 100; ++piece) {
    for (int i = 20 * (piece >= 40 && piece < 60 ? inside : 2); i > 0; --i) {
      depth.add(covering(piece * 1e5, (piece + 1) * 1e5));
    }
  }
  DepthRequest request;
  request.ploidies = PloidyMap({2});
  return depth_of_sample(depth, genome, request);
}

TEST(BinnedDepth, CountsBasesByBinAndSkipsADeletion) {
  const SmallGenome small = even_genome();
  BinnedDepth depth(small.genome);
  depth.add(covering(10'000, 60'000));
  depth.add(covering(100'000, 200'000, 50'000));
  std::vector<double> bases(8);
  std::ranges::transform(depth.bins_of(0).first(8), bases.begin(), &BinnedDepth::Bin::bases);
  EXPECT_THAT(bases, testing::ElementsAre(15'000, 25'000, 10'000, 0, 25'000, 0, 0, 25'000));
}

TEST(CopyNumber, HalfTheDepthIsOneCopy) {
  const SmallGenome small = even_genome();
  const SampleDepth depth = depth_with(1, small.genome);
  const CopyNumber copies(depth, small.genome);
  const std::vector<CopyNumberSegment> segments = copies.segments({}).segments;
  ASSERT_EQ(segments.size(), 3U);
  EXPECT_EQ(std::tuple(segments[0].copies, segments[1].copies, segments[2].copies),
            std::tuple(2, 1, 2));
  EXPECT_EQ(std::pair(segments[1].start, segments[1].end), std::pair(4e6, 6e6));
  EXPECT_NEAR(copies.estimate({4e6, 1}, 2e6).value_or(CopyEstimate{}).copies, 1, 0.01);
  EXPECT_NEAR(copies.estimate({4e6, -1}, 1e6).value_or(CopyEstimate{}).copies, 2, 0.01);
}

TEST(FragileSites, AreWhereManyMoleculesEnd) {
  const SmallGenome small = even_genome();
  BinnedDepth depth(small.genome);
  const auto add = [&](double start, double end) {
    AlignedMolecule molecule = covering(start + 1000, end - 1000);
    molecule.labels = {1000, end - start - 1000};
    molecule.length = end - start;
    depth.add(molecule);
  };
  for (int i = 0; i < 1900; ++i) {
    const double start = 5000.0 * i;
    const bool is_broken = start < 5e6 && start + 200'000 > 5e6;
    add(start, is_broken ? 5e6 : start + 200'000);
  }
  const std::vector<bool> is_fragile = fragile_bins(depth, 0, 100'000);
  EXPECT_EQ(std::ranges::count(is_fragile, true), 8);
  EXPECT_TRUE(is_fragile[196] && is_fragile[203]);
}

TEST(JunctionCopies, ADuplicatedHaplotypeKeepsTheReferenceToo) {
  const SmallGenome small = even_genome();
  for (const int added : {1, 2, 10}) {
    Variant variant = classify_same_strand(junction_of(6e6, 4e6, 5000), small.genome);
    ASSERT_EQ(variant.type, SvType::duplication);
    const std::uint64_t carriers = 20 * static_cast<std::uint64_t>(added);
    variant = with_scores(carriers, carriers + 40, 0, variant);
    genotype_junction(variant, CopyNumber(depth_with(2 + added, small.genome), small.genome),
                      JunctionEnds({}, 0));
    const Genotype genotype = genotype_of(variant);
    EXPECT_FALSE(genotype.is_mosaic);
    EXPECT_EQ(genotype.is_amplified, added > 2);
    EXPECT_NEAR(genotype.is_amplified ? genotype.junction_copies : genotype.copies, added, 0.5);
  }
}

}  // namespace
}  // namespace rescaf::call
