#include "formats/sequence/gfa.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/sequence/iupac.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

// A segment's line can be far longer than a chunk, so a cell may come in pieces.
class GfaReader final : public PieceReader {
 public:
  explicit GfaReader(TextInput text) : text_(std::move(text)) {
    text_.split_long_lines("");
    log::info("{}: a GFA; its segments are the contigs, and its links are not used", text_.name());
  }

  [[nodiscard]] double share_read() const override { return text_.share_read(); }

 private:
  enum class Field : std::uint8_t { kind, name, bases, rest };

  bool next_piece(std::string& piece) override {
    while (piece.empty() && text_.read(chunk_)) {
      for (std::string_view rest = chunk_.text.view(); !rest.empty();) {
        const std::string_view text(rest.begin(), std::ranges::find_if(rest, [](char letter) {
                                      return letter == '\t' || letter == '\n';
                                    }));
        rest.remove_prefix(text.size());
        add(text, piece);
        if (!rest.empty()) {
          end_cell(rest.front() == '\n', piece);
          rest.remove_prefix(1);
        }
      }
    }
    // A last line without a line feed may have ended with a chunk.
    if (piece.empty() && field_ != Field::kind) {
      end_cell(true, piece);
    }
    if (piece.empty() && segments_ == 0) {
      fail(text_.name(), "the GFA has no segments; check that this is the right file");
    }
    return !piece.empty();
  }

  void add(std::string_view text, std::string& piece) {
    if (field_ == Field::kind || field_ == Field::name) {
      cell_ += text.substr(0, max_line_length - std::min(cell_.size(), max_line_length));
    } else if (field_ == Field::bases && !text.empty()) {
      // GFA 2 has the length before the bases.
      is_length_ = bases_ == 0 && is_digit(text.front());
      if (text.front() == '*') {
        refuse("has no bases, as in a .noseq.gfa; pass the GFA that has them");
      }
      piece += is_length_ ? "" : text;
      bases_ += is_length_ ? 0 : text.size();
    }
  }

  void end_cell(bool ends_line, std::string& piece) {
    if (field_ == Field::kind) {
      field_ = cell_ == "S" ? Field::name : Field::rest;
      bases_ = 0;
      cell_.clear();
    } else if (field_ == Field::name) {
      piece += fmt::format(">{}\n", cell_);
      field_ = Field::bases;
      ++segments_;
    } else if (field_ == Field::bases && !std::exchange(is_length_, false) && bases_ > 0) {
      piece += '\n';
      field_ = Field::rest;
    }
    if (ends_line) {
      if (field_ != Field::rest) {
        refuse("lacks its bases; the file may be truncated");
      }
      field_ = Field::kind;
      cell_.clear();
      ++line_;
    }
  }

  [[noreturn]] void refuse(std::string_view problem) const {
    fail_at(text_.name(), line_, fmt::format("segment {} {}", quote(cell_), problem));
  }

  TextInput text_;
  TextChunk chunk_;
  std::uint64_t line_ = 1;
  std::uint64_t segments_ = 0;
  std::uint64_t bases_ = 0;
  Field field_ = Field::kind;
  std::string cell_;
  bool is_length_ = false;
};

}  // namespace

bool is_gfa_line(std::string_view line) {
  if (line.starts_with("H\tVN:Z:")) {
    return true;
  }
  const std::string_view kind = take_until(line, '\t');
  take_until(line, '\t');
  const std::string_view third = take_until(line, '\t');
  if (kind == "L") {
    return third == "+" || third == "-";
  }
  return kind == "S" &&
         (third == "*" || (!third.empty() && std::ranges::all_of(third, iupac_bases)));
}

std::unique_ptr<ByteReader> read_gfa(TextInput text) {
  return std::make_unique<GfaReader>(std::move(text));
}

}  // namespace rescaf
