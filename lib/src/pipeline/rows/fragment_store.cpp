#include "pipeline/rows/fragment_store.hpp"

#include <algorithm>

#include "pipeline/parallel.hpp"
#include "pipeline/rows/packed_rows.hpp"
#include "support/progress.hpp"

namespace rescaf {
namespace {

constexpr std::size_t spool_memory = std::size_t{48} << 20;

void keep_wanted(FragmentBlock& block, const ContigFilter& filter, FragmentBlock& spare) {
  constexpr std::uint32_t unwanted = UINT32_MAX;
  spare.clear();
  std::vector<std::uint32_t> ids;
  ids.reserve(block.contigs.size());
  for (std::uint32_t id = 0; id < block.contigs.size(); ++id) {
    ids.push_back(filter.wants(block.contigs[id]) ? spare.contigs.intern(block.contigs[id])
                                                  : unwanted);
  }
  for (const Row& row : block.rows) {
    if (ids[row.contig] != unwanted) {
      spare.copy(block, row, ids[row.contig]);
    }
  }
  std::swap(block, spare);
}

}  // namespace

void FragmentStore::Prepared::prepare(const FragmentBlock& block) {
  pack_rows(block.rows, packed);
  shared_start = SharedStart(block);
  if (!shared_start.empty()) {
    shared_start.strip(block, text_rests);
  }
  contigs.assign(block.contigs.size(), {});
  for (std::size_t i = 0; i < block.rows.size(); ++i) {
    const Row& row = block.rows[i];
    Contig& contig = contigs[row.contig];
    if (contig.rows++ == 0) {
      contig.first_row = i;
      contig.first_start = row.start;
    }
    contig.end_row = i + 1;
    contig.last_start = row.start;
    contig.largest_end = std::max(contig.largest_end, row.end);
  }
  const auto unsorted = std::ranges::is_sorted_until(
      block.rows, {}, [](const Row& row) { return std::pair(row.contig, row.start); });
  first_unsorted_row.reset();
  if (unsorted != block.rows.end()) {
    first_unsorted_row = static_cast<std::uint64_t>(unsorted - block.rows.begin());
  }
}

FragmentStore::FragmentStore(const std::string& temp_dir) : spool_(temp_dir, spool_memory) {}

void FragmentStore::note_unsorted(std::uint64_t row) {
  first_unsorted_row_ = std::min(row, first_unsorted_row_.value_or(row));
}

void FragmentStore::add_rows(Contig& contig, const Contig& added) {
  const std::uint64_t first_row = row_count_ + added.first_row;
  if (contig.rows == 0) {
    contig.first_row = first_row;
    contig.first_start = added.first_start;
  } else if (contig.end_row != first_row || added.first_start < contig.last_start) {
    note_unsorted(first_row);
  }
  contig.rows += added.rows;
  contig.end_row = row_count_ + added.end_row;
  contig.last_start = added.last_start;
  contig.largest_end = std::max(contig.largest_end, added.largest_end);
}

void FragmentStore::append(const FragmentBlock& block, Prepared& prepared) {
  if (block.rows.empty()) {
    return;
  }
  // The rows were packed with the block's own contig numbers; the store's follow them.
  for (std::uint32_t local = 0; local < block.contigs.size(); ++local) {
    const std::uint32_t id = contig_names_.intern(block.contigs[local]);
    prepared.packed.append({reinterpret_cast<const char*>(&id), sizeof id});
    contigs_.resize(contig_names_.size());
    add_rows(contigs_[id], prepared.contigs[local]);
  }
  if (prepared.first_unsorted_row) {
    note_unsorted(row_count_ + *prepared.first_unsorted_row);
  }
  const TextBuffer& text = prepared.shared_start.empty() ? block.text : prepared.text_rests;
  blocks_.push_back({row_count_, spool_.append(prepared.packed.view()), spool_.append(text.view()),
                     prepared.shared_start});
  row_count_ += block.rows.size();
  extra_columns_ = std::max(extra_columns_, block.extra_columns);
}

void FragmentStore::load(std::size_t block, bool with_text, LoadedBlock& out) const {
  spool_.read(blocks_[block].rows, out.packed);
  const char* const ids = unpack_rows(out.packed, out.block.rows).begin();
  for (Row& row : out.block.rows) {
    std::memcpy(&row.contig, ids + (row.contig * sizeof row.contig), sizeof row.contig);
  }
  const SharedStart& start = blocks_[block].shared_start;
  if (with_text && start.empty()) {
    spool_.read(blocks_[block].text, out.block.text);
  } else if (with_text) {
    spool_.read(blocks_[block].text, out.packed);
    start.restore(out.packed, out.block);
  }
}

std::size_t FragmentStore::block_of_row(std::uint64_t row) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(blocks_, row, {}, &Block::first_row) -
                                  blocks_.begin()) -
         1;
}

std::unique_ptr<FragmentStore> store_fragments(FragmentSource& source, const ContigFilter& filter,
                                               const std::string& temp_dir) {
  struct Item {
    FragmentBatch batch;
    FragmentBlock spare;
    FragmentStore::Prepared prepared;
    double share_read = 0;
  };
  auto store = std::make_unique<FragmentStore>(temp_dir);
  Progress progress("reading", "rows");
  in_order<Item>(
      [&](Item& item) {
        item.batch.block.clear();
        item.share_read = source.share_read();
        return source.read(item.batch);
      },
      [&](Item& item) {
        source.parse(item.batch);
        if (filter.is_limited()) {
          keep_wanted(item.batch.block, filter, item.spare);
        }
        item.prepared.prepare(item.batch.block);
      },
      [&](Item& item) {
        store->append(item.batch.block, item.prepared);
        progress.update(store->row_count(), item.share_read);
      });
  source.finish();
  return store;
}

}  // namespace rescaf
