#include "place/seed/seeder.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "place/chain/repeat_copies.hpp"
#include "place/seed/parameters.hpp"
#include "simulate.hpp"

namespace rescaf {
namespace {

struct Seeding {
  explicit Seeding(std::vector<Position> own)
      : sites(std::move(own)), reference(std::array{ReferenceMap{sites}}, 1300) {}

  SeedResult seed(const simulate::Measured& molecule, const SeedEffort& effort,
                  double stretch = 1) {
    query.assign(molecule.view(), rates.usual.model, reference.resolved_sites.spacing());
    return seeder.find(inputs(), reference.index, {{0, query.size()}, stretch}, effort);
  }

  [[nodiscard]] SearchInputs inputs() const { return {&query, &reference.resolved_sites, &rates}; }

  /// Where the molecule would begin on the reference.
  [[nodiscard]] double start_of(const SeedCandidate& candidate) const {
    return reference.resolved_sites.at(candidate.pair.site) -
           (query.strand(candidate.strand).at[candidate.pair.label] / candidate.stretch);
  }

  std::vector<Position> sites;
  IndexedReference reference;
  RunRates rates{ErrorModel{}};
  Query query;
  Seeder seeder;
};

TEST(SeedIndex, HoldsEveryThreeIntervalsWithUpToOneSiteSkipped) {
  std::mt19937 random(1);
  const Seeding seeding(simulate::random_sites(random, 3'000'000));
  const std::span at = seeding.reference.resolved_sites.positions();
  const SeedIndex& index = seeding.reference.index;
  std::size_t count = 0;
  for (std::uint32_t first = 0; first + 3 < at.size(); ++first) {
    for (const std::array<std::uint32_t, 4> steps :
         {std::array{0U, 1U, 2U, 3U}, {0U, 2U, 3U, 4U}, {0U, 1U, 3U, 4U}, {0U, 1U, 2U, 4U}}) {
      if (first + steps[3] >= at.size()) {
        continue;
      }
      std::array<std::uint8_t, 3> levels{};
      for (std::size_t i = 0; i < 3; ++i) {
        const double length = at[first + steps.at(i + 1)] - at[first + steps.at(i)];
        levels.at(i) = static_cast<std::uint8_t>(
            std::min(std::sqrt(length + 3000) - std::sqrt(3000.0), 255.0));
      }
      const std::uint32_t key = SeedIndex::key(levels[0] / 4, levels[1] / 4, levels[2]);
      const auto [begin, end] = std::pair(index.starts()[key], index.starts()[key + 1]);
      ASSERT_TRUE(std::ranges::any_of(index.entries().subspan(begin, end - begin),
                                      [&](const SeedIndex::IndexedSeed& entry) {
                                        return entry.site == first && entry.levels == levels;
                                      }));
      ++count;
    }
  }
  EXPECT_EQ(index.entries().size(), count);
}

TEST(Seeder, LeadsWithTheTrueDiagonalOnEitherStrandAndAtAStretch) {
  std::mt19937 random(2);
  Seeding seeding(simulate::random_sites(random, 100'000'000));
  for (const double stretch : {1.0, 1.12, 0.85}) {
    int right = 0;
    for (Position start = 0; start < 100'000'000 - 200'000; start += 1'000'000) {
      const bool is_reversed = start % 2'000'000 == 0;
      const simulate::Measured molecule =
          simulate::measure(random, simulate::cut_out(seeding.sites, start, start + 200'000),
                            200'000, {.scale = stretch, .indel_rate = 0});
      const std::span found = seeding
                                  .seed(is_reversed ? simulate::mirrored(molecule) : molecule,
                                        params::thorough_effort, stretch)
                                  .candidates;
      right += !found.empty() && seeding.query.is_reversed(found[0].strand) == is_reversed &&
                       std::abs(seeding.start_of(found[0]) - static_cast<double>(start)) < 15'000
                   ? 1
                   : 0;
    }
    EXPECT_GE(right, 97) << stretch;
  }
}

/// `count` copies of 200 kb, each followed by 100 kb of its own.
std::vector<Position> dispersed_copies(std::mt19937& random, int count) {
  const std::vector<Position> unit = simulate::random_sites(random, 200'000);
  std::vector<Position> sites;
  for (Position start = 0; start < Position{300'000} * count; start += 300'000) {
    for (const Position site : unit) {
      sites.push_back(start + site);
    }
    for (const Position site : simulate::random_sites(random, 100'000)) {
      sites.push_back(start + 200'000 + site);
    }
  }
  return sites;
}

TEST(Seeder, CountsTheCopiesThatItsCapDrops) {
  std::mt19937 random(3);
  Seeding seeding(dispersed_copies(random, 30));
  const SeedResult seeded =
      seeding.seed(simulate::measure(random, simulate::cut_out(seeding.sites, 30'000, 170'000),
                                     140'000, {.stretch_sd = 0, .indel_rate = 0}),
                   params::quick_effort);
  EXPECT_EQ(seeded.candidates.size(), params::quick_effort.candidates);
  EXPECT_EQ(static_cast<double>(seeded.candidates.size()) + seeded.dropped, 30);
}

TEST(CopyFinder, FindsEveryOtherCopyFromOneChain) {
  std::mt19937 random(4);
  Seeding seeding(dispersed_copies(random, 9));
  const simulate::Measured molecule =
      simulate::measure(random, simulate::cut_out(seeding.sites, 30'000, 170'000), 140'000,
                        {.stretch_sd = 0, .indel_rate = 0});
  const SeedCandidate first = seeding.seed(molecule, params::thorough_effort).candidates.front();
  Chainer chainer;
  chainer.prepare(seeding.query, seeding.reference.resolved_sites, seeding.rates.usual);
  const LabelRange labels{0, seeding.query.size()};
  chainer.fill(first.strand, labels, 0, {&first.pair, 1});
  CopyFinder finder;
  std::multiset<std::int64_t> copies{std::llround((seeding.start_of(first) - 30'000) / 300'000)};
  for (const SeedCandidate& copy :
       finder.find(seeding.inputs(), seeding.reference.index, chainer.trace(), labels).candidates) {
    EXPECT_NEAR(std::remainder(seeding.start_of(copy) - 30'000, 300'000), 0, 5000);
    copies.insert(std::llround((seeding.start_of(copy) - 30'000) / 300'000));
  }
  EXPECT_EQ(copies, (std::multiset<std::int64_t>{0, 1, 2, 3, 4, 5, 6, 7, 8}));
}

}  // namespace
}  // namespace rescaf
