#include "pipeline/rows/shared_start.hpp"

#include <algorithm>

namespace rescaf {
namespace {

std::uint32_t text_size(const Row& row) {
  return row.label_size + row.extra_size;
}

}  // namespace

SharedStart::SharedStart(const FragmentBlock& block) {
  constexpr std::uint32_t worth_a_copy = 8;
  if (block.rows.empty() || text_size(block.rows.front()) < worth_a_copy) {
    return;
  }
  const char* const text = block.text.view().data();
  std::memcpy(bytes_.data(), text, bytes_.size());
  decltype(bytes_) differing{};
  auto shortest = static_cast<std::uint32_t>(bytes_.size());
  for (const Row& row : block.rows) {
    shortest = std::min(shortest, text_size(row));
    decltype(bytes_) own;
    std::memcpy(own.data(), text + row.text_offset, own.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      differing[i] = static_cast<char>(differing[i] | (own[i] ^ bytes_[i]));
    }
  }
  while (size_ < shortest && differing.at(size_) == 0) {
    ++size_;
  }
  size_ = size_ < worth_a_copy ? 0 : size_;
}

void SharedStart::strip(const FragmentBlock& block, TextBuffer& rests) const {
  const char* const text = block.text.view().data();
  const std::uint32_t size = size_;
  rests.clear();
  char* next = rests.room(block.text.size());
  for (const Row& row : block.rows) {
    next = copy_padded({text + row.text_offset + size, text_size(row) - size}, next);
  }
  rests.commit(next);
}

void SharedStart::restore(const TextBuffer& rests, FragmentBlock& block) const {
  const auto [bytes, size] = std::pair(bytes_, size_);
  std::string_view rest = rests.view().substr(0, 0);
  block.text.clear();
  char* next = block.text.room(rests.size() + (size * block.rows.size()));
  for (const Row& row : block.rows) {
    std::memcpy(next, bytes.data(), bytes.size());
    rest = {rest.end(), text_size(row) - size};
    next = copy_padded(rest, next + size);
  }
  block.text.commit(next);
}

}  // namespace rescaf
