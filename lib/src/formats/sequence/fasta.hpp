#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text_input.hpp"
#include "support/sequence/base_codes.hpp"

namespace rescaf {

/// The sequence within one chunk of FASTA text.
struct SequenceBlock {
  struct Piece {
    std::string_view name;  ///< Empty if the piece goes on from the chunk before.
    std::uint64_t line;
    BaseCodes codes;
    bool is_circular;
    std::string_view alias;   ///< A second name, or empty.
    std::size_t end_run = 0;  ///< Its letters are in the runs up to this one.
  };

  Buffer<std::uint8_t> storage;
  std::vector<Piece> pieces;
  std::vector<std::string_view> runs;  ///< Of nothing but letters and line feeds.
};

using OnSequence = std::function<void(const SequenceBlock& block)>;

/// The header line by which readers of other formats pass on what they know of a record.
std::string record_header(std::string_view name, std::string_view alias, bool is_circular);

/// Chunks can be decoded in any order. Names and runs point into `chunk`.
void decode_fasta(const TextChunk& chunk, const std::string& file, SequenceBlock& block);

}  // namespace rescaf
