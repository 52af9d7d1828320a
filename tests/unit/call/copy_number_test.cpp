#include <gmock/gmock.h>

#include "call/copy_number/copy_number.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

/// A contig of 10 Mb with a site every 10 kb.
SmallGenome even_genome() {
  std::vector<Position> sites;
  for (Position at = 0; at <= 10'000'000; at += 10'000) {
    sites.push_back(at);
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
  BinnedDepth depth(small.genome);
  // The depth is 40, but 20 from 4 to 6 Mb.
  for (int piece = 0; piece < 100; ++piece) {
    for (int i = piece >= 40 && piece < 60 ? 20 : 40; i > 0; --i) {
      depth.add(covering(piece * 1e5, (piece + 1) * 1e5));
    }
  }
  const std::array ploidies{2};
  const CopyNumber copies(depth, small.genome, ploidies);
  const std::vector<CopyNumberSegment> segments = copies.segments({});
  ASSERT_EQ(segments.size(), 3U);
  EXPECT_EQ(std::tuple(segments[0].copies, segments[1].copies, segments[2].copies),
            std::tuple(2, 1, 2));
  EXPECT_EQ(std::pair(segments[1].start, segments[1].end), std::pair(4e6, 6e6));
  EXPECT_NEAR(copies.estimate({4e6, 1}, 2e6).value_or(CopyEstimate{}).copies, 1, 0.01);
  EXPECT_NEAR(copies.estimate({4e6, -1}, 1e6).value_or(CopyEstimate{}).copies, 2, 0.01);
}

}  // namespace
}  // namespace rescaf::call
