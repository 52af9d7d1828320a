#include "pipeline/rows/packed_rows.hpp"

#include <gtest/gtest.h>

#include <random>
#include <tuple>

namespace rescaf {
namespace {

auto fields(const Row& row) {
  return std::tuple(row.start, row.end, row.contig, row.text_offset, row.label_size, row.extra_size,
                    row.strand, row.is_siteless);
}

TEST(PackedRows, ComeBackAsTheyWent) {
  std::mt19937_64 random(1);
  for (int bits = 0; bits <= 45; ++bits) {
    const auto draw = [&](int most) {
      return random() % (std::uint64_t{1} << std::min(bits, most));
    };
    Buffer<Row> rows(random() % 50);
    std::uint32_t offset = 0;
    for (Row& row : rows) {
      const auto start = static_cast<Position>(draw(45));
      row = {start,
             start + static_cast<Position>(draw(45)),
             static_cast<std::uint32_t>(draw(32)),
             offset,
             static_cast<std::uint32_t>(draw(20)),
             static_cast<std::uint32_t>(draw(9)),
             draw(1) == 0 ? '+' : '-',
             draw(1) == 0};
      offset += row.label_size + row.extra_size;
    }
    TextBuffer packed;
    pack_rows(rows, packed);
    packed.append("rest");
    Buffer<Row> unpacked;
    EXPECT_EQ(unpack_rows(packed, unpacked), "rest");
    EXPECT_TRUE(std::ranges::equal(rows, unpacked, {}, fields, fields)) << bits;
  }
}

}  // namespace
}  // namespace rescaf
