#pragma once

#include <algorithm>
#include <boost/core/noinit_adaptor.hpp>
#include <cstddef>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "support/memory/huge_pages.hpp"

namespace rescaf {

/// A vector whose `resize` leaves new elements unset, for arrays that are filled at once.
template <class T>
using Buffer = std::vector<T, boost::noinit_adaptor<HugePageAllocator<T>>>;

/// Resizes without keeping the content, so that the old and the new array never exist together.
template <class T>
void resize_anew(Buffer<T>& buffer, std::size_t size) {
  if (size > buffer.capacity()) {
    buffer = Buffer<T>();
  }
  buffer.resize(size);
}

/// Growable bytes, followed by slack so that loops may load and store whole words at the end.
class TextBuffer {
 public:
  static constexpr std::size_t slack = 64;

  TextBuffer() = default;
  TextBuffer(const TextBuffer& other) {
    if (!other.storage_.empty()) {
      append(other.view());
    }
  }
  TextBuffer(TextBuffer&& other) noexcept
      : storage_(std::exchange(other.storage_, {})), size_(std::exchange(other.size_, 0)) {}
  TextBuffer& operator=(const TextBuffer& other) { return *this = TextBuffer(other); }
  TextBuffer& operator=(TextBuffer&& other) noexcept {
    std::swap(storage_, other.storage_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~TextBuffer() { free_array(storage_.data(), storage_.size()); }

  /// Where up to `bytes` more may be written; `commit` then says how far writing went.
  char* room(std::size_t bytes) {
    if (size_ + bytes + slack > storage_.size()) {
      grow(size_ + bytes + slack);
    }
    return storage_.data() + size_;
  }
  void commit(const char* end) { size_ = static_cast<std::size_t>(end - storage_.data()); }

  void append(std::string_view text) { commit(std::ranges::copy(text, room(text.size())).out); }
  void append(char byte) {
    *room(1) = byte;
    ++size_;
  }
  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }

  [[nodiscard]] char* data() { return storage_.data(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::string_view view() const { return {storage_.data(), size_}; }

 private:
  void grow(std::size_t needed) {
    const std::size_t bytes = std::max(needed, 2 * storage_.size());
    const std::span larger(static_cast<char*>(allocate_array(bytes)), bytes);
    std::copy_n(storage_.data(), size_, larger.data());
    free_array(storage_.data(), storage_.size());
    storage_ = larger;
  }

  // No vector, which visits each byte of its room unless it is fully optimised.
  std::span<char> storage_;
  std::size_t size_ = 0;
};

/// Copies text that lies in one TextBuffer into the room of another, and returns its end.
/// A fixed-size move is several times cheaper than a call for the short cells of a table.
inline char* copy_padded(std::string_view text, char* out) {
  constexpr std::size_t short_text = 32;
  if (text.size() <= short_text) {
    std::memcpy(out, text.data(), short_text);
  } else if (text.size() <= TextBuffer::slack) {
    std::memcpy(out, text.data(), TextBuffer::slack);
  } else {
    std::memcpy(out, text.data(), text.size());
  }
  return out + text.size();
}

}  // namespace rescaf
