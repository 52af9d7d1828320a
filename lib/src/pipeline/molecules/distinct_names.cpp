#include "pipeline/molecules/distinct_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/bionano/map_names.hpp"

namespace rescaf {

void DistinctNames::begin_file(std::size_t number) {
  copy_ = std::max(copy_, static_cast<std::int64_t>(number));
}

bool DistinctNames::take(const std::string& name) {
  if (const auto id = as_map_id(name)) {
    constexpr int word_bits = 64;
    std::uint64_t& word = numbers_[*id / word_bits];
    const std::uint64_t bit = std::uint64_t{1} << (*id % word_bits);
    return (std::exchange(word, word | bit) & bit) == 0;
  }
  const std::uint32_t known = words_.size();
  return words_.intern(name) == known;
}

bool DistinctNames::make_distinct(std::string& name) {
  if (take(name)) {
    return false;
  }
  const auto id = as_map_id(name);
  for (;; ++copy_) {
    std::string other = id && *id < INT64_MAX / 2 ? std::to_string(*id + (copy_ * id_step))
                                                  : fmt::format("{}_{}", name, copy_ + 1);
    if (take(other)) {
      name = std::move(other);
      return true;
    }
  }
}

}  // namespace rescaf
