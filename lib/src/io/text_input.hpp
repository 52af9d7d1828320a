#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/byte_reader.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

inline constexpr std::size_t max_line_length = std::size_t{16} << 20;

struct TextChunk {
  TextBuffer text;  ///< Whole lines, each closed by a line feed, unless long lines are split.
  std::uint64_t first_line = 1;
  bool continues_line = false;
};

/// The one place where text is decoded: any encoding and line end in, UTF-8 and line feeds out.
class TextInput {
 public:
  TextInput(std::unique_ptr<ByteReader> bytes, std::string name);
  explicit TextInput(InputFile file, int threads = 1);

  /// The start of the text, enough to tell its format. Call it before `read`.
  std::string_view peek();
  /// The same, even if it is no text.
  std::string_view peek_bytes();

  /// Lets a chunk end within a line, unless the line holds one of these characters.
  void split_long_lines(std::string unless) { marks_of_whole_lines_ = std::move(unless); }

  /// Gets the next chunk; false at the end.
  bool read(TextChunk& chunk);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] double share_read() const { return bytes_->share_read(); }

 private:
  void fill(TextBuffer& text);
  void refuse_binary(std::string_view text, std::size_t from) const;
  std::size_t unify_line_ends(std::span<char> text);
  std::size_t fill_to_line_end(TextBuffer& text);

  std::string name_;
  std::unique_ptr<ByteReader> bytes_;
  TextBuffer pending_;
  std::uint64_t next_line_ = 1;
  bool at_end_ = false;
  bool after_carriage_return_ = false;
  std::optional<std::string> marks_of_whole_lines_;
  bool within_line_ = false;
};

}  // namespace rescaf
