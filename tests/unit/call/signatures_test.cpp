#include <gmock/gmock.h>

#include "call/signatures/background_junctions.hpp"
#include "call/signatures/clusters.hpp"
#include "call/signatures/consensus.hpp"
#include "call/signatures/label_match.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

std::vector<SvSignature> signatures_in(std::span<const AlignedMolecule> molecules,
                                       const Genome& genome) {
  std::vector<SvSignature> signatures;
  for (const AlignedMolecule& molecule : molecules) {
    add_signatures(molecule, genome, signatures);
  }
  return signatures;
}

TEST(Signatures, ADeletionIsOneJunctionBetweenTheSitesThatRemain) {
  const SmallGenome small;
  // 110 to 127 kb are deleted, with three sites, in one of two molecules.
  const auto molecules = small.molecules(1, 2, 110'000, -17'000);
  const auto signatures = signatures_in(molecules, small.genome);
  ASSERT_EQ(signatures.size(), 1U);
  EXPECT_EQ(signatures[0].molecule->number, 0U);
  EXPECT_EQ(signatures[0].junction.from.at, 100'000);
  EXPECT_EQ(signatures[0].junction.to.at, 129'000);
  EXPECT_EQ(signatures[0].junction.offset(), -17'000);
}

TEST(Signatures, AreTheSameForAMoleculeThatWasReadBackwards) {
  const SmallGenome small;
  AlignedMolecule molecule = small.molecule(0, 105'000, 8000);
  std::ranges::reverse(molecule.labels);
  std::ranges::for_each(molecule.labels, [&](double& label) { label = molecule.length - label; });
  AlignedPart& part = molecule.parts[0];
  part.direction = -1;
  for (AlignedPair& pair : part.pairs) {
    pair.at = static_cast<double>(small.sites[small.sites.size() - 1 - pair.label]);
  }
  const auto signatures = signatures_in({&molecule, 1}, small.genome);
  ASSERT_EQ(signatures.size(), 1U);
  EXPECT_EQ(signatures[0].junction.from.at, 100'000);
  EXPECT_EQ(signatures[0].junction.offset(), 8000);
}

TEST(Clusters, JoinSimilarSizesAndKeepOthersApart) {
  const SmallGenome small;
  std::vector<AlignedMolecule> molecules;
  for (const double size : {8000, 20'000, 8200, 7800}) {
    molecules.push_back(small.molecule(molecules.size(), 105'000, size));
  }
  const auto clusters = cluster_signatures(signatures_in(molecules, small.genome), small.genome);
  ASSERT_THAT(clusters, testing::ElementsAre(testing::SizeIs(3), testing::SizeIs(1)));
  EXPECT_NEAR(consensus_of(clusters[0], small.genome).junction.offset(), 8000, 10);
}

TEST(JunctionConsensus, KeepsTheLabelsThatMostMoleculesHave) {
  const SmallGenome small;
  // All five have a new label 6 kb into the junction, and the first a false one at 16 kb.
  std::vector<AlignedMolecule> molecules(5);
  std::vector<SvSignature> signatures;
  for (AlignedMolecule& molecule : molecules) {
    molecule.labels = signatures.empty() ? std::vector<double>{0, 6000, 16'000, 22'000}
                                         : std::vector<double>{0, 6000, 22'000};
    signatures.push_back({{{100'000, 1}, {112'000, 1}, 22'000},
                          &molecule,
                          0,
                          static_cast<std::uint32_t>(molecule.labels.size() - 1),
                          max_mapq});
  }
  const ConsensusJunction consensus = consensus_of(signatures, small.genome);
  EXPECT_THAT(consensus.labels, testing::ElementsAre(testing::DoubleNear(6000, 1)));
  EXPECT_EQ(consensus.signatures, 5U);
}

TEST(LabelMatch, EndsAtTheLastLabelThatFollowsTheSites) {
  const SmallGenome small;
  const std::vector<double> labels{5000, 12'100, 17'000, 24'000};
  const std::vector<double> sites{5000, 12'000, 20'000, 30'000};
  const LabelMatches found = match_labels(labels, sites, 300, small.genome);
  EXPECT_EQ(found.best.labels, 2U);
  EXPECT_EQ(found.best.last_site, 12'000);
  EXPECT_LT(found.all.score, found.best.score);
}

TEST(BackgroundJunctions, WeakenOnlyVariantsOfTheirOwnSize) {
  BackgroundJunctions background;
  for (int i = 0; i < 1000; ++i) {
    background.add({{0, 1}, {1000, 1}, 6000});
  }
  background.sort();
  const auto cap_for = [&](double size) {
    Variant insertion;
    insertion.type = SvType::insertion;
    insertion.size = size;
    insertion.consensus = junction_of(0, 1000, 1000 + size);
    return background.max_molecule_log_odds(insertion, 1e10);
  };
  EXPECT_EQ(cap_for(9000), params::max_molecule_log_odds);
  EXPECT_LT(cap_for(5000), params::max_molecule_log_odds - 3);
}

}  // namespace
}  // namespace rescaf::call
