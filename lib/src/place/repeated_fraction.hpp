#pragma once

#include <cstdint>
#include <unordered_map>

namespace rescaf {

/// Measures what fraction of a run's molecules was given before, as when a file is listed twice.
/// So that memory does not grow, a large run is judged by a sample of its hashes.
class RepeatedFraction {
 public:
  /// `hash` must be the same for two copies of a molecule, and its bits must be well mixed.
  void add(std::uint64_t hash) {
    if ((hash & sampled_bits_) != 0) {
      return;
    }
    ++counts_[hash];
    if (counts_.size() > max_hashes) {
      sampled_bits_ = (sampled_bits_ << 1U) | 1U;
      std::erase_if(counts_, [&](const auto& entry) { return (entry.first & sampled_bits_) != 0; });
    }
  }

  [[nodiscard]] double value() const {
    double all = 0;
    for (const auto& [hash, count] : counts_) {
      all += count;
    }
    return all > 0 ? 1 - (static_cast<double>(counts_.size()) / all) : 0;
  }

 private:
  /// Derived: half as many hashes still give the fraction to about 1%.
  static constexpr std::size_t max_hashes = 8192;

  std::unordered_map<std::uint64_t, std::uint32_t> counts_;
  std::uint64_t sampled_bits_ = 0;
};

}  // namespace rescaf
