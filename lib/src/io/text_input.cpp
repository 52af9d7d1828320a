#include "io/text_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/unicode.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

// A chunk, its parsed rows and their output together stay within a core's own cache.
constexpr std::size_t chunk_bytes = std::size_t{256} << 10;

std::uint64_t count_lines(std::string_view text) {
  // Byte-wide sums over short stretches vectorise well; std::count widens every byte.
  constexpr std::size_t stretch = 240;
  std::uint64_t lines = 0;
  for (; text.size() >= stretch; text.remove_prefix(stretch)) {
    std::uint8_t found = 0;
    for (std::size_t i = 0; i < stretch; ++i) {
      found = static_cast<std::uint8_t>(found + (text[i] == '\n' ? 1 : 0));
    }
    lines += found;
  }
  return lines + static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

}  // namespace

TextInput::TextInput(std::unique_ptr<ByteReader> bytes, std::string name)
    : name_(std::move(name)), bytes_(as_utf8(std::move(bytes), name_)) {}

TextInput::TextInput(InputFile file, int threads)
    : name_(file.name()), bytes_(as_utf8(read_bytes(std::move(file), threads), name_)) {}

std::size_t TextInput::unify_line_ends(std::span<char> text) {
  if (!after_carriage_return_ && std::memchr(text.data(), '\r', text.size()) == nullptr) {
    return text.size();
  }
  std::size_t kept = 0;
  for (const char byte : text) {
    if (byte != '\n' || !after_carriage_return_) {
      text[kept++] = byte == '\r' ? '\n' : byte;
    }
    after_carriage_return_ = byte == '\r';
  }
  return kept;
}

void TextInput::fill(TextBuffer& text) {
  char* const start = text.room(chunk_bytes);
  const std::size_t count = bytes_->read({start, chunk_bytes});
  at_end_ = count < chunk_bytes;
  text.commit(start + unify_line_ends({start, count}));
}

void TextInput::refuse_binary(std::string_view text, std::size_t from) const {
  if (const auto zero = text.find('\0', from); zero != std::string_view::npos) {
    fail_at(name_, next_line_ + count_lines(text.substr(0, zero)),
            "binary data where text should be; check that this is the right file");
  }
}

std::string_view TextInput::peek() {
  refuse_binary(peek_bytes(), 0);
  return pending_.view();
}

std::string_view TextInput::peek_bytes() {
  if (pending_.empty() && !at_end_) {
    fill(pending_);
  }
  return pending_.view();
}

// Reads until `text` holds a place to end a chunk, and returns that place.
std::size_t TextInput::fill_to_line_end(TextBuffer& text) {
  for (std::size_t searched = 0;; searched = text.size()) {
    if (!at_end_) {
      fill(text);
    }
    const std::string_view all = text.view();
    refuse_binary(all, searched);
    const std::size_t first_end = std::min(all.find('\n', searched), all.size());
    if (first_end > max_line_length) {
      fail_at(name_, next_line_,
              fmt::format("the line is longer than {} MiB; check that this is the right file",
                          max_line_length >> 20));
    }
    if (at_end_) {
      if (!all.empty() && all.back() != '\n') {
        text.append('\n');
      }
      return text.size();
    }
    const std::size_t whole_lines = first_end < all.size() ? all.rfind('\n') + 1 : 0;
    const std::string_view partial = all.substr(whole_lines);
    // One search per mark: find_first_of would make a call for each base of a chromosome.
    const auto is_absent = [&](char mark) { return partial.find(mark) == std::string_view::npos; };
    if (marks_of_whole_lines_ && partial.size() > chunk_bytes / 4 &&
        std::ranges::all_of(*marks_of_whole_lines_, is_absent)) {
      return all.size();
    }
    if (whole_lines > 0) {
      return whole_lines;
    }
  }
}

bool TextInput::read(TextChunk& chunk) {
  chunk.text.clear();
  chunk.text.append(pending_.view());
  pending_.clear();
  const std::size_t end = fill_to_line_end(chunk.text);
  if (end == 0) {
    return false;
  }
  pending_.append(chunk.text.view().substr(end));
  chunk.text.truncate(end);
  // Parsers load whole words, so what lies past the last line must be defined.
  std::memset(chunk.text.room(0), 0, TextBuffer::slack);
  chunk.first_line = next_line_;
  chunk.continues_line = std::exchange(within_line_, chunk.text.view().back() != '\n');
  next_line_ += count_lines(chunk.text.view());
  return true;
}

}  // namespace rescaf
