#pragma once

#include <cstddef>
#include <span>

namespace rescaf {

/// Asks the processor to fetch some values, which will soon be read.
template <class Value>
void prefetch(std::span<const Value> values) {
  constexpr std::size_t line_bytes = 64;
  const std::span bytes = std::as_bytes(values);
  for (std::size_t i = 0; i < bytes.size(); i += line_bytes) {
    __builtin_prefetch(&bytes[i]);
  }
  if (!bytes.empty()) {
    __builtin_prefetch(&bytes.back());
  }
  // Without this, GCC finds that the function has no effect, and drops its calls.
  asm volatile("");
}

}  // namespace rescaf
