#include "maps/chain/chainer.hpp"

#include <random>

#include "on_each_target.hpp"
#include "place/seed/context_scan.hpp"

namespace rescaf {
namespace {

/// Scores every chain there is, one by one.
class Exhaustive {
 public:
  Exhaustive(const Chainer& chainer, const ResolvedSites& resolved_sites, const ErrorRates& rates,
             int strand)
      : chainer_(&chainer), resolved_sites_(&resolved_sites), rates_(&rates), strand_(strand) {}

  [[nodiscard]] double score(std::span<const ChainPair> pairs) const {
    double sum = double{chainer_->start_score(pairs.front().label)} +
                 chainer_->end_score(pairs.back().label);
    for (std::size_t i = 1; i < pairs.size(); ++i) {
      const auto [from, to] = std::pair(pairs[i - 1], pairs[i]);
      if (to.label - from.label > labels_back || to.site - from.site > sites_back) {
        return impossible;
      }
      const StepScore& step = chainer_->step(strand_, to.label, to.label - from.label);
      double regular = step.fit(
          static_cast<float>(resolved_sites_->at(to.site) - resolved_sites_->at(from.site)));
      for (std::uint32_t site = from.site + 1; site < to.site; ++site) {
        regular += rates_->log_missed.at(resolved_sites_->kind(site));
      }
      const bool may_fit = to.site - from.site <= fitted_sites_back.at(to.label - from.label - 1);
      sum += may_fit ? std::max<double>(regular, step.indel) : step.indel;
    }
    return sum;
  }

  /// A chain is a set of labels and an equally large set of sites.
  [[nodiscard]] double best(std::uint32_t labels) const {
    double best = impossible;
    std::vector<ChainPair> pairs;
    for (unsigned label_set = 1; label_set < 1U << labels; ++label_set) {
      for (unsigned site_set = 1; site_set < 1U << resolved_sites_->count(); ++site_set) {
        if (std::popcount(label_set) == std::popcount(site_set)) {
          pairs.clear();
          for (unsigned own = label_set, other = site_set; own != 0;
               own &= own - 1, other &= other - 1) {
            pairs.push_back({static_cast<std::uint32_t>(std::countr_zero(own)),
                             static_cast<std::uint32_t>(std::countr_zero(other))});
          }
          best = std::max(best, score(pairs));
        }
      }
    }
    return best;
  }

 private:
  const Chainer* chainer_;
  const ResolvedSites* resolved_sites_;
  const ErrorRates* rates_;
  int strand_;
};

// Eight sites all lie within the band, wherever it is centred.
TEST_P(OnEachTarget, ChainerEqualsExhaustiveSearch) {
  std::mt19937 random(3);
  const auto between = [&](int low, int high) {
    return std::uniform_int_distribution(low, high)(random);
  };
  const ErrorRates rates(ErrorModel{.indel_rate = 0.1});
  Query query;
  Chainer chainer;
  for (int round = 0; round < 120; ++round) {
    std::vector<Position> sites{1000};
    std::vector<double> labels{500};
    double shift = 0;
    while (std::ssize(sites) < 2 + (round % 7)) {
      sites.push_back(sites.back() + between(1300, 12'000));
      shift += between(0, 9) == 0 ? between(2000, 9000) : between(-300, 300);
      if (between(0, 4) > 0) {
        labels.push_back(static_cast<double>(sites.back() + 2000) + shift);
      }
      if (between(0, 5) == 0) {
        labels.push_back(labels.back() + between(1500, 4000));
      }
    }
    std::ranges::sort(labels);
    labels.resize(std::min<std::size_t>(labels.size(), 8));
    const std::array reference{ReferenceMap{sites}};
    const ResolvedSites resolved_sites(reference, rates.model.resolution);
    query.assign({labels}, rates.model, 6000);
    chainer.prepare(query, resolved_sites, rates);
    for (const int strand : {0, 1}) {
      const float found = chainer.fill(strand, {0, query.size()}, 0, std::array{ChainPair{0, 0}});
      const Exhaustive all(chainer, resolved_sites, rates, strand);
      ASSERT_NEAR(found, all.best(query.size()), 1e-3) << round;
      ASSERT_NEAR(found, all.score(chainer.trace().pairs), 1e-3) << round;
    }
  }
}

TEST_P(OnEachTarget, ContextScanEqualsAPlainLoop) {
  std::mt19937_64 random(4);
  std::vector<std::uint64_t> contexts(100 + context_slack);
  std::vector<ContextHit> hits(101);
  for (std::uint32_t size = 0; size <= 100; ++size) {
    std::ranges::generate(contexts, [&] { return random() & (random() >> 1); });
    const ContextTest test{random(), random(), 40, 30};
    const auto least = static_cast<std::int32_t>(random() % 400) - 200;
    std::vector<std::pair<std::uint32_t, int>> expected;
    for (std::uint32_t i = 0; i < size; ++i) {
      const int score = (40 * std::popcount(contexts[i] & test.near_labels)) -
                        (30 * std::popcount(contexts[i] & test.covered));
      if (score >= least) {
        expected.emplace_back(i, score);
      }
    }
    std::vector<std::pair<std::uint32_t, int>> found;
    const std::array<ContextCell, 2> cells{{{0, size / 4, least}, {size / 4, size, least}}};
    for (const ContextHit& hit :
         std::span(hits).first(scan_contexts(contexts, cells, test, hits.data()))) {
      found.emplace_back(hit.entry, hit.score);
    }
    ASSERT_EQ(found, expected);
  }
}

}  // namespace
}  // namespace rescaf
