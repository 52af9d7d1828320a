#include "formats/sequence/fasta.hpp"

#include <fmt/format.h>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

// No header of a real FASTA file holds this control character.
constexpr std::string_view alias_mark = "\t\x1f";
constexpr std::string_view circular_mark = "\t[topology=circular]\x1f";

std::string_view alias_in(std::string_view header) {
  const std::size_t mark = header.find(alias_mark);
  return mark == std::string_view::npos ? "" : first_word(header.substr(mark + alias_mark.size()));
}

std::string what_is_wrong(char letter) {
  const std::string shown = quote(std::string_view(&letter, 1));
  if (std::string_view("EFIJLOPQZefijlopqz*").find(letter) != std::string_view::npos) {
    return fmt::format("{} is no DNA base, so this looks like protein sequence; pass a genome",
                       shown);
  }
  if (letter == '>') {
    return "a header begins within a line, as when files are joined; put a line break before the "
           "'>'";
  }
  if (letter == '-' || letter == '.') {
    return fmt::format("{} is an alignment gap, which has no position; remove the gaps", shown);
  }
  return fmt::format("{} is no IUPAC base; remove it, or replace it with N", shown);
}

class ChunkDecoder {
 public:
  ChunkDecoder(const TextChunk& chunk, const std::string& file)
      : chunk_(&chunk),
        file_(&file),
        rest_(chunk.text.view()),
        counted_to_(rest_.begin()),
        line_(chunk.first_line) {}

  void decode(SequenceBlock& block) {
    block.storage.resize(rest_.size());
    block.pieces.assign(
        1, {.name = {}, .line = line_, .codes = {}, .is_circular = false, .alias = {}});
    block.runs.clear();
    std::uint8_t* first = block.storage.data();
    for (std::uint8_t* last = first;;) {
      const char* const run = rest_.begin();
      last = encode_bases(rest_, last);
      block.runs.emplace_back(run, rest_.begin());
      block.pieces.back().end_run = block.runs.size();
      block.pieces.back().codes = {first, last};
      if (rest_.empty()) {
        return;
      }
      if (skip_prefix(rest_, " ") || skip_prefix(rest_, "\t") ||
          skip_prefix(rest_, byte_order_mark) || skip_prefix(rest_, "\x1a")) {
        continue;
      }
      const char mark = rest_.front();
      if ((mark != '>' && mark != ';' && mark != '#') || !is_at_line_start()) {
        fail_at(*file_, line(), what_is_wrong(mark));
      }
      const std::uint64_t header_line = line();
      const std::string_view header = take_until(rest_, '\n').substr(1);
      if (mark == '>') {
        if (first_word(header).empty() || first_word(header).starts_with('#')) {
          fail_at(*file_, header_line,
                  "the header has no name that BED could carry; put one after the '>'");
        }
        block.pieces.push_back({first_word(header),
                                header_line,
                                {},
                                header.ends_with(circular_mark),
                                alias_in(header)});
        first = last;
      }
    }
  }

 private:
  [[nodiscard]] bool is_at_line_start() const {
    std::string_view before(chunk_->text.view().begin(), rest_.begin());
    const std::size_t line_start = before.rfind('\n') + 1;
    before.remove_prefix(line_start);
    skip_prefix(before, byte_order_mark);
    return trim(before).empty() && (line_start > 0 || !chunk_->continues_line);
  }

  std::uint64_t line() {
    line_ += static_cast<std::uint64_t>(std::count(counted_to_, rest_.begin(), '\n'));
    counted_to_ = rest_.begin();
    return line_;
  }

  const TextChunk* chunk_;
  const std::string* file_;
  std::string_view rest_;
  const char* counted_to_;
  std::uint64_t line_;
};

}  // namespace

std::string record_header(std::string_view name, std::string_view alias, bool is_circular) {
  const bool has_alias = !alias.empty() && alias != name;
  return fmt::format(">{}{}{}{}\n", name, has_alias ? alias_mark : "", has_alias ? alias : "",
                     is_circular ? circular_mark : "");
}

void decode_fasta(const TextChunk& chunk, const std::string& file, SequenceBlock& block) {
  ChunkDecoder(chunk, file).decode(block);
}

}  // namespace rescaf
