#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "support/memory/buffer.hpp"

namespace rescaf {

/// Numbers distinct names in order of first appearance, without an allocation per name.
class NameTable {
 public:
  std::uint32_t intern(std::string_view name) {
    // Neighbouring rows usually share their name.
    if (latest_ >= size() || !are_equal((*this)[latest_], name)) {
      latest_ = find_or_add(name);
    }
    return latest_;
  }

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;

  /// Valid until the next `intern`; may be passed to `copy_padded`.
  std::string_view operator[](std::size_t id) const {
    return {text_.view().data() + bounds_[id], bounds_[id + 1] - bounds_[id]};
  }

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(bounds_.size() - 1);
  }
  void clear();

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  static constexpr std::size_t initial_slots = 256;

  struct Slot {
    std::uint32_t id = vacant;
    std::uint32_t hash = 0;
  };

  /// Spares the usual names of contigs a call of memcmp: two words cover 4 to 8 bytes.
  static bool are_equal(std::string_view one, std::string_view other) {
    constexpr std::size_t word = 4;
    if (one.size() != other.size() || one.size() < word || one.size() > 2 * word) {
      return one == other;
    }
    return std::memcmp(one.begin(), other.begin(), word) == 0 &&
           std::memcmp(one.end() - word, other.end() - word, word) == 0;
  }

  std::uint32_t find_or_add(std::string_view name);
  [[nodiscard]] std::size_t probe(std::string_view name, std::uint32_t hash) const;
  void grow();

  TextBuffer text_;
  std::vector<std::size_t> bounds_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(initial_slots);
  std::uint32_t latest_ = 0;
};

}  // namespace rescaf
