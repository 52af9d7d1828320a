#include <gmock/gmock.h>

#include "call/evidence/duplicate_molecules.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/evidence/short_interval_bias.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

TEST(DuplicateMolecules, OnlyTheFirstOfEqualMoleculesIsNew) {
  const auto molecule = [](std::vector<double> labels, double length) {
    AlignedMolecule own;
    own.labels = std::move(labels);
    own.length = length;
    return own;
  };
  DuplicateMolecules duplicates;
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900}, 1000)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 901}, 1000)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900}, 1001)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900, 1000}, 1000)));
  EXPECT_FALSE(duplicates.is_new(molecule({100, 900}, 1000)));
  EXPECT_EQ(duplicates.count(), 1U);
}

TEST(ShortIntervalBias, MovesCloseLabelsApartAndLeavesDistantOnes) {
  // Sites 2,100 bp apart are seen 1,700 bp apart, and an interval of 10 kb follows.
  AlignedMolecule molecule;
  molecule.labels = {1000, 2700, 12'700};
  molecule.parts = {{1, max_mapq, {{0, 800}, {1, 2900}, {2, 12'900}}}};
  ShortIntervalBias bias;
  for (int i = 0; i < 10'000; ++i) {
    bias.learn_from(molecule);
  }
  bias.undo(molecule);
  EXPECT_NEAR(molecule.labels[0], 800, 1);
  EXPECT_NEAR(molecule.labels[1], 2900, 1);
  EXPECT_EQ(molecule.labels[2], 12'700);
}

TEST(GenomeTile, HoldsEachPositionOnceButSharesItsMargins) {
  const GenomeTile first{0};
  const GenomeTile second{1};
  const double border = second.start();
  EXPECT_TRUE(first.holds(border - 1) && !first.holds(border) && second.holds(border));
  EXPECT_TRUE(first.is_near(border + 1000, border + 2000));
  EXPECT_FALSE(first.is_near(second.end() - 1, second.end()));
}

}  // namespace
}  // namespace rescaf::call
