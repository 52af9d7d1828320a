#include "formats/sequence/n_runs.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "support/sequence/iupac.hpp"

namespace rescaf {

void NRunFinder::add(const SequenceBlock& block) {
  const auto any_base = static_cast<char>(iupac_bases('N'));
  for (const SequenceBlock::Piece& piece : block.pieces) {
    if (!piece.name.empty()) {
      runs.emplace_back();
      reached_ = 0;
    }
    const std::string_view codes(reinterpret_cast<const char*>(piece.codes.data()),
                                 piece.codes.size());
    for (std::size_t start = 0;
         !runs.empty() && (start = codes.find(any_base, start)) != std::string_view::npos;) {
      const std::size_t end = std::min(codes.find_first_not_of(any_base, start), codes.size());
      add_run({reached_ + static_cast<Position>(std::exchange(start, end)),
               reached_ + static_cast<Position>(end)});
    }
    reached_ += std::ssize(codes);
  }
}

void NRunFinder::add_run(BaseRange run) {
  if (!runs.back().empty() && runs.back().back().end == run.start) {
    runs.back().back().end = run.end;
  } else {
    runs.back().push_back(run);
  }
}

}  // namespace rescaf
