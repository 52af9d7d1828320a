#include "call/origin/new_variants.hpp"

#include <gmock/gmock.h>

#include <array>

#include "call/candidates/classify.hpp"
#include "call/joint/known_genotype.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

/// An insertion between two sites, in a child, a father and a mother with this many carriers among
/// 60 molecules each.
JointVariant insertion_in_trio(double from, double to, double size,
                               std::array<std::uint64_t, 3> carriers, const Genome& genome) {
  JointVariant joint;
  joint.variant = as_indel(junction_of(from, to, to - from + size), genome);
  for (const std::uint64_t own : carriers) {
    Variant scored = with_scores(own, 60, 0, joint.variant);
    joint.samples.push_back(genotype_known(scored, 2, 1));
    joint.samples.back().own_log_odds = scored.log_odds;
  }
  return joint;
}

TEST(DeNovo, ASmallRemainderOfAnInheritedIndelIsNotNew) {
  const SmallGenome small;
  const auto is_new = [&](double size, bool is_split_off) {
    std::array joint{insertion_in_trio(100'000, 112'000, 28'000, {30, 30, 0}, small.genome),
                     insertion_in_trio(112'000, 117'000, size, {30, 0, 0}, small.genome)};
    joint[1].variant.is_split_off = is_split_off;
    mark_de_novo(joint, std::array{Family{0, 1, 2}}, small.genome);
    EXPECT_TRUE(joint[0].de_novo.empty());
    return !joint[1].de_novo.empty();
  };
  EXPECT_FALSE(is_new(2000, true));
  EXPECT_TRUE(is_new(2000, false));
  EXPECT_TRUE(is_new(12'000, true));
}

}  // namespace
}  // namespace rescaf::call
