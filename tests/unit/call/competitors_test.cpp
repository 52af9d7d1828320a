#include "call/filter/competitors.hpp"

#include <gtest/gtest.h>

namespace rescaf::call {
namespace {

/// Whether two deletions compete, if each lies between two sites and one interval parts them.
bool do_neighbours_compete(double size, double other_size) {
  const std::vector<Position> sites{10'000, 30'000, 50'000, 70'000, 90'000, 110'000};
  const std::vector<ReferenceMap> maps{{sites, 120'000}};
  const ResolvedSites resolved_sites(maps, ErrorModel().resolution);
  const auto deletion_after = [](double site, double length) {
    Variant variant;
    variant.type = SvType::deletion;
    variant.size = length;
    variant.start = {site, site, site + 20'000 - length};
    variant.end = {site + length, site + length, site + 20'000};
    return variant;
  };
  const Variant first = deletion_after(30'000, size);
  const Variant second = deletion_after(70'000, other_size);
  return !find_competitors(std::array{&first, &second}, Genome(resolved_sites, {})).at(0).empty();
}

// Each is measured in its own interval, so a molecule that has both must count for both.
TEST(Competitors, ShortIndelsOfOneSizeInDifferentIntervalsAreTwoVariants) {
  EXPECT_FALSE(do_neighbours_compete(1800, 2000));
  EXPECT_TRUE(do_neighbours_compete(15'000, 15'200));
}

}  // namespace
}  // namespace rescaf::call
