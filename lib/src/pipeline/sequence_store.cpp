#include "pipeline/sequence_store.hpp"

#include <algorithm>

#include "support/sequence/iupac.hpp"
#include "support/text.hpp"

namespace rescaf {

SequenceStore::SequenceStore(const std::string& temp_dir)
    : spool_(temp_dir, std::size_t{8} << 20) {}

void SequenceStore::append(const SequenceBlock& block) {
  std::size_t run = 0;
  for (const SequenceBlock::Piece& piece : block.pieces) {
    if (!piece.name.empty()) {
      records_.emplace_back();
    }
    letters_.clear();
    for (; run < piece.end_run; ++run) {
      for (std::string_view rest = block.runs[run]; !rest.empty();) {
        letters_.append(take_until(rest, '\n'));
      }
    }
    if (!letters_.empty() && !records_.empty()) {
      std::vector<Stored>& record = records_.back();
      const Position start =
          record.empty() ? 0
                         : record.back().start + static_cast<Position>(record.back().extent.size);
      record.push_back({start, spool_.append(letters_.view())});
    }
  }
}

void SequenceStore::read(std::size_t record, Position start, Position end, bool is_reversed,
                         const std::function<void(std::string_view)>& take) const {
  const std::vector<Stored>& all = records_[record];
  TextBuffer letters;
  for (std::size_t i = 0; i < all.size(); ++i) {
    auto [first, extent] = all[is_reversed ? all.size() - 1 - i : i];
    const Position from = std::max(start, first);
    const Position to = std::min(end, first + static_cast<Position>(extent.size));
    if (from < to) {
      extent.offset += static_cast<std::size_t>(from - first);
      extent.size = static_cast<std::size_t>(to - from);
      spool_.read(extent, letters);
      take(is_reversed ? reverse_complement(letters.view()) : letters.view());
    }
  }
}

}  // namespace rescaf
