#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/contig_filter.hpp"
#include "formats/fragment_source.hpp"
#include "io/output/spool.hpp"
#include "pipeline/rows/shared_start.hpp"

namespace rescaf {

/// Rows read back from a FragmentStore. Their `contig` is the store's number for it.
struct LoadedBlock {
  FragmentBlock block;
  TextBuffer packed;
};

/// All fragment rows, packed and in input order. No contig is known to be complete before the input
/// ends, so rows wait here, and on disk once they outgrow a fixed share of memory.
class FragmentStore {
 public:
  struct Contig {
    std::uint64_t rows = 0;
    std::uint64_t first_row = 0;
    std::uint64_t end_row = 0;
    Position first_start = 0;
    Position last_start = 0;
    Position largest_end = 0;
  };

  /// The work on a block that needs no order.
  struct Prepared {
    void prepare(const FragmentBlock& block);

    TextBuffer packed;
    SharedStart shared_start;
    TextBuffer text_rests;
    std::vector<Contig> contigs;
    std::optional<std::uint64_t> first_unsorted_row;
  };

  explicit FragmentStore(const std::string& temp_dir);

  void append(const FragmentBlock& block, Prepared& prepared);

  /// Threads may load at once. Without `with_text`, names and extra columns are not to be read.
  void load(std::size_t block, bool with_text, LoadedBlock& out) const;

  /// Calls `visit(block, row)` for all rows in order.
  template <class Visit>
  void for_each_row(bool with_text, Visit visit) const {
    LoadedBlock loaded;
    for (std::size_t block = 0; block < block_count(); ++block) {
      load(block, with_text, loaded);
      for (const Row& row : loaded.block.rows) {
        visit(loaded.block, row);
      }
    }
  }

  [[nodiscard]] std::size_t block_count() const { return blocks_.size(); }
  [[nodiscard]] std::size_t block_of_row(std::uint64_t row) const;
  [[nodiscard]] std::uint64_t first_row_of(std::size_t block) const {
    return blocks_[block].first_row;
  }
  [[nodiscard]] std::uint64_t row_count() const { return row_count_; }
  [[nodiscard]] std::size_t extra_columns() const { return extra_columns_; }

  /// Contigs are numbered in order of first appearance.
  [[nodiscard]] const NameTable& contig_names() const { return contig_names_; }
  [[nodiscard]] const std::vector<Contig>& contigs() const { return contigs_; }

  /// Nothing if each contig's rows are together, by ascending start.
  [[nodiscard]] std::optional<std::uint64_t> first_unsorted_row() const {
    return first_unsorted_row_;
  }

 private:
  struct Block {
    std::uint64_t first_row;
    Spool::Extent rows;
    Spool::Extent text;
    SharedStart shared_start;
  };

  void add_rows(Contig& contig, const Contig& added);
  void note_unsorted(std::uint64_t row);

  Spool spool_;
  std::vector<Block> blocks_;
  NameTable contig_names_;
  std::vector<Contig> contigs_;
  std::uint64_t row_count_ = 0;
  std::size_t extra_columns_ = 0;
  std::optional<std::uint64_t> first_unsorted_row_;
};

std::unique_ptr<FragmentStore> store_fragments(FragmentSource& source, const ContigFilter& filter,
                                               const std::string& temp_dir);

}  // namespace rescaf
