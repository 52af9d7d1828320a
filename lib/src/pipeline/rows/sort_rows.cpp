#include "pipeline/rows/sort_rows.hpp"

#include <fmt/format.h>

#include "pipeline/rows/packed_rows.hpp"
#include "rescaf/error.hpp"
#include "support/sort.hpp"

// Only the keys are sorted in memory. The rows, whose text can be far larger, are dealt into
// buckets of consecutive ranks, and each bucket is then put in order alone.
namespace rescaf {
namespace {

/// Calls `visit(block, row, slot)`, where slots group the rows by contig and keep their order.
template <class Visit>
void for_each_slot(const FragmentStore& store, bool with_text, Visit visit) {
  std::vector<std::size_t> next_slot{0};
  for (const FragmentStore::Contig& contig : store.contigs()) {
    next_slot.push_back(next_slot.back() + contig.rows);
  }
  store.for_each_row(with_text, [&](const FragmentBlock& block, const Row& row) {
    visit(block, row, next_slot[row.contig]++);
  });
}

Buffer<std::uint32_t> rank_slots(const FragmentStore& store) {
  Buffer<Position> starts(store.row_count());
  for_each_slot(store, false, [&](const FragmentBlock&, const Row& row, std::size_t slot) {
    starts[slot] = row.start;
  });
  Buffer<std::uint32_t> ranks(starts.size());
  Buffer<std::uint32_t> origin;
  std::size_t first = 0;
  for (const FragmentStore::Contig& contig : store.contigs()) {
    sort_with_origin(std::span(starts).subspan(first, contig.rows), origin);
    for (std::size_t i = 0; i < origin.size(); ++i) {
      ranks[first + origin[i]] = static_cast<std::uint32_t>(first + i);
    }
    first += contig.rows;
  }
  return ranks;
}

/// Rows that carry their rank in place of their contig.
class RowBuffer {
 public:
  void add(const FragmentBlock& from, const Row& row, std::uint32_t rank, Spool& spool) {
    waiting_.copy(from, row, rank);
    if (waiting_.rows.size() >= 1024 || waiting_.is_full()) {
      TextBuffer packed;
      pack_rows(waiting_.rows, packed);
      spooled_.emplace_back(spool.append(packed.view()), spool.append(waiting_.text.view()));
      waiting_.clear();
    }
  }

  std::vector<FragmentBlock> take_blocks(const Spool& spool) {
    std::vector<FragmentBlock> blocks;
    blocks.push_back(std::move(waiting_));
    TextBuffer packed;
    for (const auto& [rows, text] : spooled_) {
      FragmentBlock& block = blocks.emplace_back();
      spool.read(rows, packed);
      unpack_rows(packed, block.rows);
      spool.read(text, block.text);
    }
    return blocks;
  }

 private:
  FragmentBlock waiting_;
  std::vector<std::pair<Spool::Extent, Spool::Extent>> spooled_;
};

}  // namespace

std::unique_ptr<FragmentStore> sort_rows(const FragmentStore& store, const std::string& temp_dir) {
  if (store.row_count() > max_points) {
    throw Error(fmt::format("--sort takes at most {} rows; sort the input beforehand", max_points));
  }
  const std::size_t bucket_rows = std::max<std::size_t>(1U << 16, store.row_count() / 256);
  std::vector<RowBuffer> buffers((store.row_count() + bucket_rows - 1) / bucket_rows);
  Spool spool(temp_dir, std::size_t{16} << 20);
  for_each_slot(
      store, true,
      [&, ranks = rank_slots(store)](const FragmentBlock& block, const Row& row, std::size_t slot) {
        buffers[ranks[slot] / bucket_rows].add(block, row, ranks[slot], spool);
      });

  auto sorted = std::make_unique<FragmentStore>(temp_dir);
  FragmentBlock out;
  FragmentStore::Prepared prepared;
  std::uint32_t contig = 0;
  std::uint64_t rows_of_contig = 0;
  std::uint64_t rows_left = store.row_count();
  for (RowBuffer& buffer : buffers) {
    const std::vector<FragmentBlock> blocks = buffer.take_blocks(spool);
    std::vector<std::pair<const FragmentBlock*, const Row*>> by_rank(
        std::min(bucket_rows, rows_left));
    for (const FragmentBlock& block : blocks) {
      for (const Row& row : block.rows) {
        by_rank[row.contig % bucket_rows] = {&block, &row};
      }
    }
    for (const auto& [block, row] : by_rank) {
      out.copy(*block, *row, out.contigs.intern(store.contig_names()[contig]));
      if (++rows_of_contig == store.contigs()[contig].rows) {
        ++contig;
        rows_of_contig = 0;
      }
      if (--rows_left == 0 || out.is_full()) {
        prepared.prepare(out);
        sorted->append(out, prepared);
        out.clear();
      }
    }
  }
  return sorted;
}

}  // namespace rescaf
