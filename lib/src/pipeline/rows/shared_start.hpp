#pragma once

#include "formats/fragment.hpp"

#include <array>

namespace rescaf {

/// The start that the texts of all rows of a block share. Names of reads begin with their
/// instrument, run and flow cell, which is half of their bytes.
class SharedStart {
 public:
  SharedStart() = default;
  explicit SharedStart(const FragmentBlock& block);

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Replaces `rests` with the block's text less this start.
  void strip(const FragmentBlock& block, TextBuffer& rests) const;

  /// Reverses `strip`, for a block that has its rows.
  void restore(const TextBuffer& rests, FragmentBlock& block) const;

 private:
  std::array<char, 32> bytes_{};
  std::uint32_t size_ = 0;
};

}  // namespace rescaf
