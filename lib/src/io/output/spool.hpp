#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/memory/buffer.hpp"

namespace rescaf {

/// Bytes to be read again later: the first in memory, the rest in a file that has no name, and so
/// cannot be left behind.
class Spool {
 public:
  struct Extent {
    std::uint64_t offset = 0;
    std::size_t size = 0;
    bool is_on_disk = false;
  };

  /// An empty `directory` means $TMPDIR, or else /tmp.
  Spool(std::string directory, std::size_t memory_bytes);
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  Extent append(std::string_view bytes);

  /// Replaces the content of `out`. Threads may read at once, while none appends.
  void read(const Extent& extent, TextBuffer& out) const;

 private:
  [[nodiscard]] std::string purpose() const;

  std::string directory_;
  std::size_t memory_bytes_;
  TextBuffer memory_;
  int descriptor_ = -1;
  std::uint64_t file_size_ = 0;
};

}  // namespace rescaf
