#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/input_file.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

/// Whether a file begins with a BGZF block. Unlike htslib, this allows further gzip subfields.
bool begins_with_block(const InputFile& file);
bool begins_with_plain_block(const InputFile& file);

/// Some BGZF blocks, read in order and inflated later, on any thread. Damage throws Error.
class DeflatedBlocks {
 public:
  explicit DeflatedBlocks(const InputFile& file) : file_(&file) {}

  /// Reads one more, and returns its inflated size; nothing at the end of the file.
  std::optional<std::size_t> read_block();

  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
  [[nodiscard]] std::size_t inflated_bytes() const { return inflated_bytes_; }

  void inflate_onto(Buffer<std::uint8_t>& out) const;

 private:
  struct Extent {
    std::size_t start;  ///< Of its deflated data, which its footer follows.
    std::size_t end;
  };

  void read_exactly(std::size_t count);

  const InputFile* file_;
  Buffer<std::uint8_t> bytes_;
  std::vector<Extent> extents_;
  std::size_t inflated_bytes_ = 0;
};

}  // namespace rescaf
