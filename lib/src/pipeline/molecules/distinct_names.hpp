#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "support/name_table.hpp"

namespace rescaf {

/// Gives a molecule another name if an earlier one has its own, as when runs are joined. A number
/// stays one, since an XMAP needs that, and keeps its last eight digits.
class DistinctNames {
 public:
  /// Chosen to be above the ids of a run, and to keep those of 21 runs within 32 bits.
  static constexpr std::int64_t id_step = 100'000'000;

  /// Says that the molecules of a file begin, counted from 0.
  void begin_file(std::size_t number);

  /// True if it has changed the name.
  bool make_distinct(std::string& name);

 private:
  bool take(const std::string& name);

  std::unordered_map<std::int64_t, std::uint64_t> numbers_;  ///< A bit for each, 64 in a word.
  NameTable words_;
  std::int64_t copy_ = 1;  ///< It never falls, so that a run's molecules all get the same.
};

}  // namespace rescaf
